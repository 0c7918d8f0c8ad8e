/* The clock, and the tables. A row starts with "|", and each cell ends with one. */
#define _POSIX_C_SOURCE 200809L
#include "report.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

double thread_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void end_row(void) {
    putchar('\n');
    fflush(stdout);
}

void end_headings(size_t labels, size_t figures) {
    printf("\n|");
    for (size_t i = 0; i < labels + figures; i++)
        printf(i < labels ? "---|" : "--:|");
    end_row();
}

void print_noted_figure(double x, const char *note) {
    const int decimals = x > 0 && x < 100 ? 2 - (int)floor(log10(x)) : 0;
    if (isnan(x))
        printf(" |");
    else
        printf(" %.*f%s%s |", decimals, x, *note ? " " : "", note);
}

void print_figure(double x) {
    print_noted_figure(x, "");
}
