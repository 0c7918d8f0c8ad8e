/* What every benchmark needs: a clock, and Markdown tables on the standard output. */
#ifndef BENCH_REPORT_H
#define BENCH_REPORT_H

#include <stddef.h>

/* The CPU time of this thread, which other programs do not add to. */
double thread_seconds(void);

/* Ends a row of headings and rules it off: `labels` columns of text, then columns of figures. */
void end_headings(size_t labels, size_t figures);
void end_row(void);
/* A cell with three significant digits, or an empty one for NaN. */
void print_figure(double x);
/* The same, followed by a note. */
void print_noted_figure(double x, const char *note);

#endif
