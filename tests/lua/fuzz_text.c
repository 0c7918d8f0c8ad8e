/* A libFuzzer target for the parser of matrix text. Beyond the sanitizers' checks: a refusal names
 * its place, both passes agree, every entry is written, and a row is never taken for a title. */
#include "../../bindings/lua/text/text.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static void require(bool condition) {
    if (!condition)
        abort();
}

/* Whatever words come before the first row on its line, the row is read or refused, not dropped. */
static void check_row_is_kept(const char *words, size_t length) {
    static const char *const rows[] = {" is 1 2\n3 4", ",1,2\n3,4,5", "\t1\t2\n3\t4\t5"};
    char text[128];
    char message[ZL_MESSAGE_SIZE];
    const int shown = (int)(length < 80 ? length : 80);
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        const int size = snprintf(text, sizeof text, "%.*s%s", shown, words, rows[i]);
        if (strpbrk(text, "#%!/`\r") || strchr(text, '\n') != strrchr(text, '\n'))
            return; /* a comment, or more lines */
        if (strcspn(text, "0123456789,;\t\"") < (size_t)shown)
            return; /* more cells or values, so that the line need not fit the table */
        zl_text_matrix shape = {0, 0, NULL};
        if (zl_parse_matrix(text, (size_t)size, &shape, message))
            require(shape.rows >= 2 || shape.columns < 2 + (i > 0)); /* or it is a header */
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    const char *text = (const char *)bytes;
    char message[ZL_MESSAGE_SIZE] = "";
    double complex entry = 0;
    require(zl_parse_entry(text, length, &entry, message) || strncmp(message, "line ", 5) == 0);

    check_row_is_kept(text, length);

    zl_text_matrix shape = {0, 0, NULL};
    message[0] = '\0';
    if (!zl_parse_matrix(text, length, &shape, message)) {
        require(strncmp(message, "line ", 5) == 0);
        return 0;
    }
    const size_t count = shape.rows * shape.columns;
    require(count <= length || (memchr(text, '%', length) && count <= ZL_MAX_ENTRIES));
    if (count > 10000) /* a sparse matrix that would only slow the search */
        return 0;
    zl_text_matrix matrix = shape;
    const size_t size = count * sizeof entry;
    matrix.data = malloc(size ? size : 1);
    require(matrix.data != NULL);
    memset(matrix.data, 0xFF, size); /* a NaN that the parser never writes */
    require(zl_parse_matrix(text, length, &matrix, message));
    require(matrix.rows == shape.rows && matrix.columns == shape.columns);
    for (size_t i = 0; i < 2 * count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, (const double *)matrix.data + i, sizeof bits);
        require(bits != UINT64_MAX);
    }
    free(matrix.data);
    return 0;
}
