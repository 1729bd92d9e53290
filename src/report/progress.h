/* How far the user has come in some lessons. */
#ifndef KUTTA_REPORT_PROGRESS_H
#define KUTTA_REPORT_PROGRESS_H

#include "lesson/course.h"
#include "report/report.h"

void report_progress(const Course *course, OutputFormat format, Charset charset, Text *out);

#endif
