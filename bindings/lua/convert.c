/* Lua values to entries and matrices. Tables are read raw: a metamethod could raise an error, never
 * return, or give another answer each time. */
#include "binding.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

ZL_RAISES static void refuse(lua_State *L, zl_place place, const char *format, ...) {
    const size_t numbers[] = {place.page, place.row, place.column};
    const char *const names[] = {"page", "row", "column"};
    char message[400];
    size_t used = 0;
    for (int i = 0; i < 3; i++)
        if (numbers[i])
            used += (size_t)snprintf(message + used, sizeof message - used, "%s %zu, ", names[i],
                                     numbers[i]);
    if (used)
        message[used - 2] = ':';
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message + used, sizeof message - used, format, arguments);
    va_end(arguments);
    zl_fail(L, ZDIAG_BADINPUT, "%s", message);
}

/* The key below the top of the stack, as one bit of these. */
enum { KEY_1 = 1, KEY_2 = 2, KEY_RE = 4, KEY_IM = 8, KEY_OTHER = 16 };

static int pair_key(lua_State *L) {
    const size_t position = zl_to_position(L, -2, 2);
    if (position)
        return position == 1 ? KEY_1 : KEY_2;
    if (lua_type(L, -2) != LUA_TSTRING || lua_rawlen(L, -2) != 2)
        return KEY_OTHER;
    if (strcmp(lua_tostring(L, -2), "re") == 0)
        return KEY_RE;
    return strcmp(lua_tostring(L, -2), "im") == 0 ? KEY_IM : KEY_OTHER;
}

/* {re, im}, or {re = , im = } of which one may be missing. */
static zdiag_complex pair_to_entry(lua_State *L, int index, zl_place place) {
    if (zl_is_values(L, index)) /* two values would pass for {re, im} */
        refuse(L, place, "an array of values is not one entry; zdiag.diag(d) makes it a matrix");
    double parts[2] = {0, 0};
    int keys = 0;
    for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) {
        const int key = lua_type(L, -1) == LUA_TNUMBER ? pair_key(L) : KEY_OTHER;
        parts[key == KEY_2 || key == KEY_IM] = lua_tonumber(L, -1);
        keys |= key;
    }
    const bool named = keys != 0 && (keys & ~(KEY_RE | KEY_IM)) == 0;
    const bool inherits = keys != (KEY_RE | KEY_IM) && named && lua_getmetatable(L, index);
    if ((!named && keys != (KEY_1 | KEY_2)) || inherits)
        refuse(L, place, "a table as an entry must be {re, im} or {re = , im = }, with numbers");
    return zl_complex(parts[0], parts[1]);
}

static zdiag_complex string_to_entry(lua_State *L, int index, zl_place place) {
    size_t length = 0;
    const char *text = lua_tolstring(L, index, &length);
    char message[ZL_MESSAGE_SIZE];
    zdiag_complex z = 0;
    if (!zl_parse_entry(text, length, &z, message))
        refuse(L, place, "cannot read \"%.40s\" as a number (%s)", text, message);
    return z;
}

zdiag_complex zl_to_entry(lua_State *L, int index, zl_place place) {
    switch (lua_type(L, index)) {
    case LUA_TNUMBER:
        return lua_tonumber(L, index);
    case LUA_TSTRING:
        return string_to_entry(L, index, place);
    case LUA_TTABLE:
        return pair_to_entry(L, zl_absolute(L, index), place);
    default: {
        const zdiag_complex *z = zl_test(L, index, &zl_complex_type);
        if (!z)
            refuse(L, place,
                   "expected a number, a zdiag.complex, {re, im} or a string such as \"1+2i\", "
                   "got %s",
                   zl_type_name(L, index));
        return *z;
    }
    }
}

static bool has_metamethod(lua_State *L, int index, const char *name) {
    if (!luaL_getmetafield(L, index, name))
        return false;
    lua_pop(L, 1);
    return true;
}

/* # may stop at any hole, so the keys are counted. Named fields beside a list do no harm. */
static size_t table_length(lua_State *L, int index, zl_place place, const char *expected) {
    size_t length = 0;
    lua_Number last = 0;
    bool named = false;
    for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) {
        if (lua_type(L, -2) != LUA_TNUMBER) {
            named = true;
            continue;
        }
        const lua_Number key = lua_tonumber(L, -2);
        if (key < 1 || key != floor(key))
            refuse(L, place, "the table has the index %s, but indices count 1, 2, 3, ...",
                   zl_shown(L, -2));
        last = key > last ? key : last;
        length++;
    }
    if (has_metamethod(L, index, "__len") || (length == 0 && has_metamethod(L, index, "__index")))
        refuse(L, place, "the table depends on __len or __index, which are never run; copy it");
    if (length == 0 && named)
        refuse(L, place, "expected %s, got a table with only named fields", expected);
    if (last != (lua_Number)length) {
        size_t hole = 1;
        for (; zl_get_element(L, index, hole) != LUA_TNIL; hole++)
            lua_pop(L, 1);
        refuse(L, place, "the table is sparse: element %zu is nil", hole);
    }
    return length;
}

size_t zl_list_length(lua_State *L, int index, zl_place place, const char *expected) {
    if (lua_istable(L, index))
        return table_length(L, zl_absolute(L, index), place, expected);
    const zl_row *row = zl_test(L, index, &zl_row_type);
    if (!row)
        refuse(L, place, "expected %s, got %s", expected, zl_type_name(L, index));
    return row->matrix->columns;
}

zdiag_complex zl_list_entry(lua_State *L, int index, size_t i, zl_place place) {
    if (!lua_istable(L, index))
        return zl_row_entry(lua_touserdata(L, index), i);
    zl_get_element(L, index, i + 1);
    const zdiag_complex z = zl_to_entry(L, -1, place);
    lua_pop(L, 1);
    return z;
}

/* Pushes a row of the table, and returns its length. */
static size_t push_row(lua_State *L, int index, zl_place place) {
    zl_get_element(L, index, place.row);
    if (zl_test(L, -1, &zl_matrix_type))
        refuse(L, place, "expected a row, got a matrix; zdiag.stack{A1, A2} makes a stack");
    return zl_list_length(L, -1, place, "a table of entries");
}

bool zl_is_rows(lua_State *L, int index) {
    if (!lua_istable(L, index))
        return false;
    const bool rows = zl_get_element(L, index, 1) == LUA_TTABLE || zl_test(L, -1, &zl_row_type);
    lua_pop(L, 1);
    return rows;
}

zl_array *zl_to_matrix(lua_State *L, int index, size_t page) {
    zl_array *matrix = zl_test(L, index, &zl_matrix_type);
    if (matrix)
        return matrix;
    const char *const expected = "a zdiag.matrix or a table of rows";
    const char *hint = lua_type(L, index) == LUA_TSTRING ? "; zdiag.matrix(text) reads text" : "";
    if (!lua_istable(L, index))
        refuse(L, (zl_place){page, 0, 0}, "expected %s, got %s%s", expected, zl_type_name(L, index),
               hint);
    index = zl_absolute(L, index);
    const size_t rows = table_length(L, index, (zl_place){page, 0, 0}, expected);
    size_t columns = 0;
    if (rows > 0) {
        columns = push_row(L, index, (zl_place){page, 1, 0});
        lua_pop(L, 1);
    }
    matrix = zl_new_array(L, zl_matrix_shape(rows, columns), false);
    for (size_t i = 0; i < rows; i++) {
        const zl_place place = {page, i + 1, 0};
        const size_t length = push_row(L, index, place);
        if (length != columns)
            refuse(L, place, "ragged: its length is %zu, but that of row 1 is %zu", length,
                   columns);
        for (size_t j = 0; j < columns; j++)
            zl_set_entry(matrix, i + j * rows,
                         zl_list_entry(L, -1, j, (zl_place){page, i + 1, j + 1}));
        lua_pop(L, 1);
    }
    lua_replace(L, index);
    return matrix;
}

zl_array *zl_to_array(lua_State *L, int index) {
    zl_array *array = zl_test_array(L, index);
    if (array)
        return array;
    if (zl_test_pages(L, index, ZL_VALUES))
        refuse(L, ZL_NOWHERE,
               "the values of a stack are no stack; zdiag.diag(d) and zdiag.stack(d) make one");
    return zl_to_matrix(L, index, 0);
}

zl_array *zl_to_operand(lua_State *L, int index) {
    /* The size rules out a complex value sooner than the metatable does. */
    if (lua_type(L, index) == LUA_TNUMBER ||
        (lua_rawlen(L, index) == sizeof(zdiag_complex) && zl_test(L, index, &zl_complex_type)))
        return NULL;
    zl_array *array = zl_test_array(L, index);
    if (!array && (zl_is_rows(L, index) || zl_test_pages(L, index, ZL_VALUES)))
        return zl_to_array(L, index);
    return array;
}
