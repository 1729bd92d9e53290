/* Which braces in a lesson's LaTeX hold a {value}. `names` are those of its "let:" and "draw:"
 * lines, or NULL for a text that has no values. Each span is what stands between the braces. */
#ifndef KUTTA_LESSON_BRACES_H
#define KUTTA_LESSON_BRACES_H

#include "method/scan/span.h"

/* Whether the braces of an argument are a value's too. Those of y^{(p)} mark a derivative. */
bool braces_are_shared(const Strings *names, Span argument);

/* Whether braces that are no argument hold a value. They do, unless LaTeX has a use for them: round
 * a script, as in {h^2} or {y_n}, or round the whole of a sum or product that is `tied` to / or ^.
 */
bool braces_hold_value(const Strings *names, Span inside, bool tied);

#endif
