/* Problems as books and programs write them, each beside the same problem in plain words. */
#include "problem/read/read.h"
#include "support/support.h"

#include <string.h>

typedef struct {
    const char *written, *variable, *plain;
} Pair;

static Problem *must_read(const char *text) {
    Error error = {0};
    Problem *problem = problem_read(text, NULL, NULL, &error);
    require(problem, "%s\nis refused: %s", text, error.message);
    return problem;
}

static void assert_same(Pair pair) {
    Problem *written = must_read(pair.written), *plain = must_read(pair.plain);
    const double y[] = {0.7, -0.4, 1.3, 0.2};
    double slopes[2][COUNT_OF(y)];
    require(written->size == plain->size && strcmp(written->variable, pair.variable) == 0 &&
                written->t_start == plain->t_start && written->t_end == plain->t_end &&
                is_close(written->step, plain->step, 1e-15, 0) &&
                written->has_exact == plain->has_exact,
            "%s\nhas other unknowns, or another variable, span, step or solution", pair.written);
    problem_slope(written, 1.2, y, slopes[0]);
    problem_slope(plain, 1.2, y, slopes[1]);
    for (size_t i = 0; i < plain->size; i++)
        require(is_close(slopes[0][i], slopes[1][i], 1e-13, 0) &&
                    written->y_start[i] == plain->y_start[i],
                "%s\nis misread in unknown %zu", pair.written, i);
    problem_free(written);
    problem_free(plain);
}

static void assert_pairs(const Pair *pairs, size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_same(pairs[i]);
}

#define REST "\ny(0) = 1\nt = 0..1"

TEST(expressions_need_no_operators) {
    static const char *const slopes[][2] = {
        {"t y", "t*y"},
        {"-2ty^2", "-2*t*y^2"},
        {"y(1 - y)^2", "y*(1 - y)^2"},
        {"ty(4 − y)/3", "t*y*(4 - y)/3"},
        {"y(3 - ty)", "y*(3 - t*y)"},
        {"y(t^2 + 1)", "y*(t^2 + 1)"},
        {"t(1 + y) + y(t)", "t*(1 + y) + y"},
        {"te^{3t} - 2y", "t*exp(3*t) - 2*y"},
        {"e^(t - y)y + e^t sin t", "exp(t - y)*y + exp(t)*sin(t)"},
        {"cos 2t + sin 3t", "cos(2*t) + sin(3*t)"},
        {"sin t cos t - tsint + ycos2t", "sin(t)*cos(t) - t*sin(t) + y*cos(2*t)"},
        {"sin²t + cos^2(y) + sin t^2", "sin(t)^2 + cos(y)^2 + sin(t^2)"},
        {"t^-2 (sin 2t − 2ty)", "(sin(2*t) - 2*t*y)/t^2"},
        {"sin 2πt + ln|y - 1|", "sin(2*pi*t) + log(abs(y - 1))"},
        {"-y|y| + ||t - 2| - 3|", "-y*abs(y) + abs(abs(t - 2) - 3)"},
        {"[1 - y]y + 2[t + 1]", "(1 - y)*y + 2*(t + 1)"},
        {"(t > 1) + 2(y ≥ 1) + 4(1 < t < 2) + 8((t > 1) == (y > 1))", "5"},
        {"\\frac12 y \\sqrt{t} + \\sqrt[3]{t}", "y*sqrt(t)/2 + cbrt(t)"},
        {"\\sin\\frac{t}{2} + t^2y\\left(1 - y\\right)", "sin(t/2) + t^2*y*(1 - y)"},
        {"re((1 + 2i)^2 y) + |3 + 4i|", "5 - 3*y"},
        {"re(tanh(400y + i)) + 2im(tan(1 + 999iy))", "3"},
        {"|tanh(y + it) - sinh(y + it)/cosh(y + it)| + |tan(y + it)cos(y + it)/sin(y + it)|", "1"},
    };
    for (size_t i = 0; i < COUNT_OF(slopes); i++) {
        char *written = string_printf("y' = %s" REST, slopes[i][0]);
        char *plain = string_printf("y' = %s" REST, slopes[i][1]);
        assert_same((Pair){written, "t", plain});
        free(written);
        free(plain);
    }
}

TEST(statements_are_read_as_books_print_them) {
    static const Pair pairs[] = {
        {"y' = 1 + (t − y)², 2 ≤ t ≤ 3, y(2) = 1, with h = 0.5", "t",
         "y' = 1 + (t - y)^2; y(2) = 1; t = 2..3; step: 0.5"},
        {"Solve the initial value problem y' = xy with y(0) = 1 on [0, 1], N = 8.", "x",
         "y' = t*y; step: 1/8" REST},
        {"dy/dx = yx^2 - 1.1y from x = 0 to x = 1, where y(0) = 1; dx = 0.25", "x",
         "y' = y*t^2 - 1.1*y; step: 0.25" REST},
        {"y'(s) = s y(s), y(0) = 1, s in (0, 1]", "s", "y' = t*y" REST},
        {"y' = -time*y, y(0) = 1, 0..1", "time", "y' = -t*y" REST},
        {"dr/dθ = r cos θ, r(0) = 1, θ from 0 to 1", "θ", "y' = y*cos(t)" REST},
        {"dt/dx = x t, t(0)=1,0<=x<=1", "x", "y' = t*y" REST},
        {"y' = f(t, y) = y - t, y(0) = 1, t = [0, 1]", "t", "y' = y - t" REST},
        {"ty' + 2y = 4t^2, y(1) = 2, t > 0, t = 1..2", "t", "y' = 4*t - 2*y/t; y(1) = 2; t = 1..2"},
        {"(1 + x^2) dy/dx + 2xy = cos x, y(0) = 1, x ∈ [0, 1]", "x",
         "y' = (cos(t) - 2*t*y)/(1 + t^2)" REST},
        {"y' + y = 0, y(1) = 5, h = 0.25, 4 steps", "t", "y' = -y; y(1) = 5; t = 1..2; step: 0.25"},
        {"t^2y' = t^3e^t, (0 < t < 1), y(0) = 1, actual solution y(t) = (t - 1)e^t + 2", "t",
         "y' = t*e^t; exact y = (t - 1)*e^t + 2" REST},
        {"u'_1 = u_1, y′₂ = t, u_1(0) = 1, y₂(0) = 2, t = 0..1", "t",
         "y' = y; z' = t; z(0) = 2" REST},
        {"L di/dt + Ri = 3, L = 2, R = 4, i(0) = 1, t = 0..1", "t", "y' = 1.5 - 2*y" REST},
        {"@(t,y) -y; y(0) = 1; 0 <= t <= 1", "t", "y' = -y" REST},
        {"y' = x - y, x0 = 1, y0 = 2, h = 0.25, n = 4", "x",
         "y' = t - y; y(1) = 2; t = 1..2; step: 0.25"},
        {"y' = -y0 y, t_0 = 1, y0 = 2, tf = 3", "t", "y' = -2*y; y(1) = 2; t = 1..3"},
        {"y' = t - t0, t0 = 5, y0 = 1, T = 1", "t", "y' = t - 5" REST},
        {"(b) y' = y, step size 0.5, exact solution: y = e^t" REST, "t",
         "y' = y; step: 0.5; exact y = e^t" REST},
        {"12. y' = y with a step size of 0.5" REST, "t", "y' = y; step: 0.5" REST},
        {"(a) y' = y, a = 2" REST, "t", "y' = y/2" REST},
        {"y'' = y, y = 2 at x = -1 and y' = 3 when x = -1, from -1 to 4.", "x",
         "y'' = y; y(-1) = 2; y'(-1) = 3; t = -1..4"},
        {"A = [0 1; -4 0]; f = @(t,x) A*x; [t,x] = ode45(f, [0,1], [1 2]');", "t",
         "y'' = -4*y; y'(0) = 2; exact y = cos(2*t) + sin(2*t)" REST},
        {"x' = a*y, y' = b, (x(0), y(0)) = (max(1, 2), 1), t = 0..1\na, b = 3, 4 # rates", "t",
         "x' = 3*y; y' = 4; x(0) = 2" REST},
        {"2yy' = t" REST, "t", "y' = t/(2*y)" REST},
        {"y = ty' + 1" REST, "t", "y' = (y - 1)/t" REST},
        {"mu'' + γu' + ku = cos ωt, m = 2, γ = 3, k = 4, ω = 5, u(0) = u'(0) = 1, 0 ≤ t ≤ 1", "t",
         "y'' = (cos(5*t) - 3*y' - 4*y)/2; y'(0) = 1" REST},
        {"d²y/dt² − (1 − y²)dy/dt + y = 0, dy/dt(0) = 2" REST, "t",
         "y'' = (1 - y^2)*y' - y; y'(0) = 2" REST},
        {"ÿ + ẏ = 0, ẏ(0) = 2" REST, "t", "y'' = -y'; y'(0) = 2" REST},
        {"x' + y' = y, x' - y' = t, x(0) = 2" REST, "t",
         "x' = (y + t)/2; y' = (y - t)/2; x(0) = 2" REST},
        {"x' = ax - bxy, y' = -cy + dxy, a = 1, b = 2, c = 3, d = 4, x(0) = 2" REST, "t",
         "x' = x - 2*x*y; y' = -3*y + 4*x*y; x(0) = 2" REST},
        {"dT/dt = -k(T - Ta), k = 2, Ta = 3, T0 = 1, tspan = [0 1]", "t", "y' = -2*(y - 3)" REST},
        {"M = [2 1; 1 1]; b = [0; t]; M y' = b; y(0) = [1 2]; t = 0..1", "t",
         "y' = -t; z' = 2*t; z(0) = 2" REST},
    };
    assert_pairs(pairs, COUNT_OF(pairs));
}

TEST(latex_and_code_are_read) {
    static const Pair pairs[] = {
        {"$\\frac{\\mathrm{d}^2 y}{\\mathrm{d}x^2} + \\omega_0^2 y = 0$ with $y(0) = 1$, "
         "$y^{\\prime}(0) = 2$, $\\omega_0 = 3$ for $0 \\leq x \\leq 1$.",
         "x", "y'' = -9*y; y'(0) = 2" REST},
        {"\\begin{align*}\n\\dot{x}_1 &= x_{2} \\\\ % first\n\\dot x_2 &= -x_1\n\\end{align*}\n"
         "\\[ x_1(0) = 1 \\quad\\text{and}\\quad x_2(0) = 2, \\; t \\in [0, 1] \\]",
         "t", "y'' = -y; y'(0) = 2" REST},
        {"\\left\\{ \\begin{array}{l} \\frac{d}{dt} y = -y \\\\ y(0) = 1 \\end{array} \\right. "
         "0 \\le t \\le 1, \\Delta t = 0.5",
         "t", "y' = -y; step: 0.5" REST},
        {"y^{(4)} = y, y'(0) = y''(0) = y'''(0) = 0" REST, "t",
         "y'''' = y; y'(0) = 0; y''(0) = 0; y'''(0) = 0" REST},
        {"clear; mu = 2; % Van der Pol\nvdp = @(t,u) [u(2); ...\n mu*(1-u(1).^2).*u(2) - u(1)];\n"
         "opts = odeset('RelTol', 1e-6);\n[t,u] = ode45(vdp, [0 1], [1 2], opts);\nplot(t, u(:,1))",
         "t", "y'' = 2*(1 - y^2)*y' - y; y'(0) = 2" REST},
        {"[x,y] = ode23(@(x,y) x./y, 0:0.1:1, 1)", "x", "y' = t/y" REST},
        {"g = @(t) 2*t; f = @(t,y) g(t) - y(1); tspan = [0, 1]; y0 = 1; h = 0.1;", "t",
         "y' = 2*t - y; step: 0.1" REST},
        {"import numpy as np\nfrom scipy.integrate import solve_ivp\n"
         "f = lambda t, z: np.array([z[1],  # speed\n    -np.sin(z[0])])\n"
         "sol = solve_ivp(f, (0, 1), [1, 2], t_eval=np.linspace(0, 1, 9))\nprint(sol.y)",
         "t", "y'' = -sin(y); y'(0) = 2" REST},
        {"sol = solve_ivp(lambda t, y: -y**2, t_span=[0, 1], y0=[1])", "t", "y' = -y^2" REST},
        {"t = np.linspace(0, 1, 11)\nv = 1\ny = odeint(lambda y, t: t - y, v, t)", "t",
         "y' = t - y" REST},
    };
    assert_pairs(pairs, COUNT_OF(pairs));
}

TEST(a_complex_unknown_is_two_real_ones) {
    static const Pair pairs[] = {
        {"z' = λz, λ = -1 + 2i, z(0) = 1 + 3i, t = 0..1, exact z = z(0) e^(λt)", "t",
         "y' = -y - 2*v; v' = 2*y - v; v(0) = 3; exact y = exp(-t)*(cos(2*t) - 3*sin(2*t))\n"
         "exact v = exp(-t)*(sin(2*t) + 3*cos(2*t))" REST},
        {"i y' = |y|^2 y" REST, "t", "y' = (y^2 + v^2)*v; v' = -(y^2 + v^2)*y; v(0) = 0" REST},
        {"y' = e^(it)/y; s' = Im(y); s(0) = 2" REST, "t",
         "r = y^2 + v^2; y' = (cos(t)*y + sin(t)*v)/r; v' = (sin(t)*y - cos(t)*v)/r; s' = v\n"
         "v(0) = 0; s(0) = 2" REST},
        {"f = lambda t, y: 1j*y\ny0 = 1\nt_span = (0, 1)", "t", "y' = -v; v' = y; v(0) = 0" REST},
    };
    assert_pairs(pairs, COUNT_OF(pairs));
    Problem *problem = test_problem_with("k = i; y' = k*y" REST, "k=3 - 2i");
    double slope[2];
    problem_slope(problem, 0, problem->y_start, slope);
    assert_true(slope[0] == 3 && slope[1] == -2);
    assert_string_equal(problem->unknowns.items[1], "Im y");
    problem_free(problem);
}

TEST(a_name_that_the_problem_defines_keeps_its_meaning) {
    static const Pair pairs[] = {
        {"ty = 3; i = 2; x = 5; on = 7; y' = ty + i*x + 2 on - y" REST, "t", "y' = 27 - y" REST},
        {"h = 0.5; g = 2*h; N = 4; y' = g*y/N" REST, "t", "y' = y/4" REST},
        {"y' = e−y; e = 2" REST, "t", "y' = 2 - y" REST},
        {"e' = e−t; e(0) = 1; t = 0..1", "t", "y' = y - t" REST},
        {"f(e) = e−1; y' = f(y)" REST, "t", "y' = y - 1" REST},
        {"f(a,j) = 2j; y' = f(1, y)" REST, "t", "y' = 2*y" REST},
        {"h = 6.6e-34; y' = y" REST, "t", "y' = y" REST},
        {"N = 8; y' = y; y(0) = 1; t = 0..N", "t", "y' = y; y(0) = 1; t = 0..8"},
        {"vx' = -x; x' = vx; vx0 = 1; x(0) = 0; t = 0..1", "t",
         "v' = -x; x' = v; v(0) = 1; x(0) = 0; t = 0..1"},
        {"dy = 6; dt = 3; y' = dy/dt*y" REST, "t", "y' = 2*y" REST},
        {"a = 2; b = 3; f(ab, to) = ab - to; step = 4; y' = f(y, step)" REST, "t",
         "y' = y - 4" REST},
        {"ty' = -ty; ty(0) = 1; t = 0..1; invariant in and out, too = ty", "t", "y' = -y" REST},
    };
    assert_pairs(pairs, COUNT_OF(pairs));
}

TEST(a_solvers_arguments_keep_their_meaning) {
    static const Pair pairs[] = {
        {"f = @(t,y) -y; ode45(f, [0 2*pi - 1], 1)", "t", "y' = -y; y(0) = 1; t = 0..2*pi - 1"},
        {"f = @(t,y) -y; ode45(f, [0  -1], 1)", "t", "y' = -y; y(0) = 1; t = 0..-1"},
        {"solve_ivp(lambda t, y: -y, t_eval=[0, 0.5], y0=[1], t_span=[0, 1])", "t", "y' = -y" REST},
        {"odeint(lambda x, y: x - 2*y, 1, [0, 1], tfirst=True)", "x", "y' = t - 2*y" REST},
        {"foo.odeint(lambda y, x: x - 2*y, 1, [0, 1])", "x", "y' = t - 2*y" REST},
        {"y'' = -y; y0 = 1; y'(0) = 2; t = 0..1", "t", "y'' = -y; y'(0) = 2" REST},
    };
    assert_pairs(pairs, COUNT_OF(pairs));
}

#define MATLAB(slope)                                                                              \
    "f = @(t,y) " slope "\nA = [1 2; 3 5]; B = [2 -1; 4 7]; b = [3 -2]'; r = [4 5]; m = 2;"        \
    "C = A.*B; ode45(f, [0 1], [1; 2])"
#define NUMPY(slope)                                                                               \
    "f = lambda t, y: " slope "\nA = np.array([[1, 2], [3, 5]]); b = np.array([3, -2])\n"          \
    "B = np.array([[2, -1], [4, 7]], dtype=float); solve_ivp(f, (0, 1), [1, 2])"
#define KUTTA(slope) "y' = " slope "; A = [1 2; 3 5]; B = [2 -1; 4 7]; y(0) = [1, 2]; t = 0..1"

/* The slopes are at t = 3 and y = (1, 2), from the definitions of the operators. */
TEST(each_language_keeps_the_meaning_of_its_operators) {
    static const struct {
        const char *text;
        double slope[2];
    } cases[] = {
        {MATLAB("A.*B*y"), {-2, 82}},
        {MATLAB("C*y"), {-2, 82}},
        {MATLAB("A*B*y"), {36, 90}},
        {MATLAB("A^2*y"), {31, 80}},
        {MATLAB("A.^2.*B*y"), {-6, 386}},
        {MATLAB("B./A*y"), {1, 4. / 3 + 14. / 5}},
        {MATLAB("2.^A*y"), {10, 72}},
        {MATLAB("abs(B)*y"), {4, 18}},
        {MATLAB("A'*y"), {7, 12}},
        {MATLAB("y'*y*b"), {15, -10}},
        {MATLAB("r'*r*y"), {56, 70}},
        {MATLAB("A.*r*y"), {24, 62}},
        {MATLAB("A.*b*y"), {15, -26}},
        {MATLAB("A*y + r"), {9, 18}},
        {MATLAB("y.*(1 - y) + b(2)*y(1) + A(2,1)"), {1, -1}},
        {MATLAB("[1 -1]*y*b + [0; t]"), {-3, 5}},
        {MATLAB("[y(2) -y(1)]'"), {2, -1}},
        {MATLAB("2^3^2*y"), {64, 128}},
        {MATLAB("imag([0 1i; 2i 0]'*y) + imag([1i 0].')"), {-3, -1}},
        {MATLAB("y\n%{\nf = @(t,y) -y\n%}"), {1, 2}},
        {NUMPY("A*B@y"), {-2, 82}},
        {NUMPY("A@(b*y)"), {-5, -11}},
        {NUMPY("(A*y)@y"), {9, 23}},
        {NUMPY("A**2@y"), {9, 59}},
        {NUMPY("np.dot(A, y) + A.dot(B).dot(y)"), {41, 103}},
        {NUMPY("A.T@y + y@B"), {17, 25}},
        {NUMPY("y.T@y/b"), {5. / 3, -2.5}},
        {NUMPY("y[-1]*y + A[0, 1]"), {4, 6}},
        {NUMPY("np.array([[0, 1], [-1, 0]])@y + [0, t]"), {2, 2}},
        {NUMPY("[t//2, -t // 2]"), {1, -2}},
        {NUMPY("[3*t//2*y[1], 2**t//3]"), {8, 2}},
        {NUMPY("[-t % 5, 1 + 2*t%4]"), {2, 3}},
        {NUMPY("[1//2, 2**3**2]"), {0, 512}},
        {KUTTA("A*B*y"), {36, 90}},
        {KUTTA("A.*B*y"), {-2, 82}},
        {KUTTA("[t//2, t*1//2]"), {1.5, 1.5}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Problem *problem = must_read(cases[i].text);
        double slope[2] = {0};
        require(problem->size == 2, "%s\nhas %zu unknowns", cases[i].text, problem->size);
        problem_slope(problem, 3, problem->y_start, slope);
        for (size_t j = 0; j < 2; j++)
            require(is_close(slope[j], cases[i].slope[j], 1e-14, 0), "%s\ngives %g in place %zu",
                    cases[i].text, slope[j], j);
        problem_free(problem);
    }
    assert_same((Pair){"f = @(t,y) -y, y0 = [1 -2, 3], tspan = [0 1]", "t",
                       "y' = -y; y(0) = [1, -2, 3]; t = 0..1"});
}

#define HANDLE(slope) "\nf = @(t,y) " slope "\ntspan = [0 1]; y0 = 1\n"
#define LAMBDA(slope) "\nf = lambda t, y: " slope "\nt_span = (0, 1); y0 = 1\n"

TEST(code_may_hold_the_notation_of_books) {
    static const Pair pairs[] = {
        {"a = 3; r = 2*a" HANDLE("r(a - 1)*y + t(2)^2 + r(1)^2"), "t", "y' = 12*y + 4*t + 36" REST},
        {"r = 2" HANDLE("ry(1 - y) + tsin(t)"), "t", "y' = 2*y*(1 - y) + t*sin(t)" REST},
        {HANDLE("\\frac{1}{2}\\,y + 2\\pi + t//2"), "t", "y' = y/2 + 2*pi + t/2" REST},
        {"r = 2" LAMBDA("r*[1 - y] + (t)[1 + y]"), "t", "y' = 2*(1 - y) + t*(1 + y)" REST},
        {MATLAB("[y(2), -m y(1)]"), "t", KUTTA("[y2, -2*y1]")},
        {MATLAB("D*y; D = [0, 1; -m m, 0]"), "t", KUTTA("[y2, -4*y1]")},
        {MATLAB("A@y"), "t", KUTTA("A*y")},
        {MATLAB("A.*y"), "t", KUTTA("A*y")},
        {NUMPY("A*B*y"), "t", KUTTA("A*B*y")},
        {NUMPY("D@y; D = [1 2; 3 5]"), "t", KUTTA("A*y")},
    };
    assert_pairs(pairs, COUNT_OF(pairs));
}

TEST(a_name_has_the_value_that_its_language_would_give_it) {
    static const Pair pairs[] = {
        {"A = [1 2; 3 4]; A = 3" HANDLE("A*y"), "t", "y' = 3*y" REST},
        {"k = 2" HANDLE("k*y") "k = 3; k = 4", "t", "y' = 2*y" REST},
        {"k = 2" LAMBDA("k*y") "k = 3", "t", "y' = 3*y" REST},
        {"y0 = 5" HANDLE("y"), "t", "y' = y" REST},
        {LAMBDA("y") "y0 = [1]*2", "t", "y' = y; y(0) = [1, 1]; t = 0..1"},
        {LAMBDA("y") "y0 = np.array([1, 2] + 2*[0])", "t", "y' = y; y(0) = [1, 2, 0, 0]; t = 0..1"},
    };
    assert_pairs(pairs, COUNT_OF(pairs));
}

TEST(what_is_passed_over_and_may_matter_gets_a_warning) {
    static const char *const cases[][2] = {
        {"k = 1\nnp.negative(k, out=k)" LAMBDA("k*y"), "Line 2: \"negative(k, out=k)\" is passed"},
        {"k = 1; k++" HANDLE("k*y"), "\"k++\""},
        {"k = 1; load values" HANDLE("k*y"), "\"load values\""},
        {"k = 1; n = 1; k(n) = 2" HANDLE("k*y"), "\"k(n) = 2\""},
        {"k = 1" HANDLE("k*y") "k = 2", "a handle keeps"},
        {"o = odeset('Events', @hit)" HANDLE("y") "ode45(f, tspan, y0, o)", "\"Events\""},
        {LAMBDA("y") "solve_ivp(f, t_span, y0, events=hit)", "\"events\""},
        {NUMPY("A*y"), "write @"},
        {"clear; k = 1; disp(k)" HANDLE("k*y") "ode45(f, tspan, y0, odeset('RelTol', 1)); k++",
         NULL},
        {"import numpy as np\nk = 1\nprint(k)" LAMBDA("k*y") "plt.show()", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Problem *problem = must_read(cases[i][0]);
        const Strings *warnings = &problem->warnings;
        require(cases[i][1] ? warnings->count == 1 && strstr(warnings->items[0], cases[i][1])
                            : warnings->count == 0,
                "%s\nhas the wrong warnings", cases[i][0]);
        problem_free(problem);
    }
}

TEST(an_operator_that_is_not_read_is_refused) {
    static const Mistake cases[] = {
        {NUMPY("2*[y[1], y[0]]"), NULL, 1, 20, "repeats a list"},
        {NUMPY("(A@y)[0]*y"), NULL, 1, 23, "expected an operator"},
        {NUMPY("y[2]*y"), NULL, 1, 18, "no entry of y"},
        {KUTTA("A.*y"), NULL, 1, 1, "this is 2×2"},
        {MATLAB("expm(A)*y"), NULL, 1, 12, "expm cannot take a matrix"},
        {MATLAB("A\\(B*y)"), NULL, 1, 13, "M y' = A y"},
        {MATLAB("A/B*y"), NULL, 1, 13, "write ./"},
        {MATLAB("y^2"), NULL, 1, 13, "write .^"},
        {MATLAB("b(m)*y"), NULL, 1, 12, "whole number"},
        {MATLAB("C(m)*y"), NULL, 1, 12, "whole number"},
        {MATLAB("[y(1:2); 0]"), NULL, 1, 16, "not \":\""},
        {"A = [1 2; 3 4]\nA(1,2) = 3" HANDLE("A*y"), NULL, 2, 1, "a change to a value"},
        {"k = 1\nk *= 2" LAMBDA("k*y"), NULL, 2, 1, "a change to a value"},
        {"k = 1\nk = k + 1" HANDLE("k*y"), NULL, 2, 1, "already"},
        {"k = 1\nif 0\nk = 2\nend" HANDLE("k*y"), NULL, 3, 1, "already"},
        {"k = 1; g = lambda x: k*x; c = g(2)\nk = 2" LAMBDA("c*y"), NULL, 2, 1, "already"},
        {"n = 3\nk = [1]*(n - 1)" LAMBDA("k*y"), NULL, 2, 5, "repeats a list"},
        {KUTTA("exp(A)*y"), NULL, 1, 6, "exp cannot take a matrix"},
        {"y' = log(8,2)" REST, NULL, 1, 6, "one argument"},
    };
    assert_mistakes(cases, COUNT_OF(cases));
}

TEST(a_coefficient_that_vanishes_is_no_pivot) {
    Problem *problem = must_read("t x' + y' = 1; x' + t y' = 2; x(0) = 0" REST);
    double slopes[2];
    problem_slope(problem, 0, problem->y_start, slopes);
    assert_close(slopes[0], 2, 0, 0);
    assert_close(slopes[1], 1, 0, 0);
    problem_free(problem);
}

TEST(what_has_two_readings_is_refused_with_both) {
    static const Mistake cases[] = {
        {"y' = y/2t" REST, NULL, 1, 9, "write y/(2*t) or (y/2)*t"},
        {"y' = 1/ty" REST, NULL, 1, 9, "write 1/(t*y) or (1/t)*y"},
        {"y' = e^2t" REST, NULL, 1, 9, "write e^(2*t) or (e^2)*t"},
        {"y' = sin t/2" REST, NULL, 1, 11, "write sin (t/2) or (sin t)/2"},
        {"y' = cos t y" REST, NULL, 1, 12, "write cos (t*y) or (cos t)*y"},
        {"y' = \\sin\\frac{\\pi}{2}t" REST, NULL, 1, 23, "two ways"},
        {"y' = 2\\frac{1}{2}y" REST, NULL, 1, 7, "added or multiplied"},
        {"f = @(t,y,k) -k*y; k = 2; ode45(f, [0 1], 1, [], 5)", NULL, 1, 27, "by name"},
        {"f = @(t,y) -y; ode45(f, [0 1], 1, odeset('Mass', 2))", NULL, 1, 43, "changes"},
        {"f = @(t,y) -y; ode45(f, [0 1], 1, odeset(Mass=2))", NULL, 1, 42, "changes"},
        {"y' = tan^-1(y)" REST, NULL, 1, 9, "arctan(...), or 1/tan(...)"},
        {"a = 1; b = 2; ab = 3; y' = aby" REST, NULL, 1, 28, "write ab*y or a*b*y"},
        {"y' = -y(t - 1)" REST, NULL, 1, 7, "delay"},
        {"y' = et + y2" REST, NULL, 1, 6, "unknown name"},
        {"y' = y - t2" REST, NULL, 1, 10, "write t^2"},
        {"y' = -m; m = 68.1 kg" REST, NULL, 1, 19, "leave all units out"},
        {"y' = y; y0 = 1; t0 = 1; t = 0..2", NULL, 1, 9, "y is given at t = 1"},
        {"y' = x + y" REST, NULL, 1, 6, "the independent variable is t"},
        {"dy/dx = y" REST, NULL, 3, 1, "is x elsewhere, but t here"},
        {"y' = a*x; y(0) = 1; 0..1", NULL, 1, 6, "unknown name"},
        {"y'^2 + y = 1" REST, NULL, 1, 1, "not linear"},
        {"y' + sign(y') = 1" REST, NULL, 1, 1, "not linear"},
        {"y' = 0,5*y" REST, NULL, 1, 7, "decimals"},
        {"y' = floor(iy)" REST, NULL, 1, 1, "floor cannot take a complex"},
        {"y' = \\frac{y}{2} + \\foo" REST, NULL, 1, 20, "\\foo is not known"},
        {"y' = \\frac{y}{2} + q" REST, NULL, 1, 20, "unknown name"},
        {"k = 1\ndef f(t, y):\n    return -y", NULL, 2, 1, "a Python function"},
        {"function dy = f(t, y)\ndy = -y;\nend", NULL, 1, 1, "a MATLAB or Julia function"},
        {"NDSolve[{y'[t] == -y[t], y[0] == 1}, y, {t, 0, 1}]", NULL, 1, 2, "Mathematica"},
    };
    assert_mistakes(cases, COUNT_OF(cases));
}

TEST(a_doubtful_reading_and_an_idle_value_get_a_note) {
    static const char *const cases[][2] = {
        {"y' = √2t" REST, "Read as y' = sqrt(2)*t."},
        {"y' = k*y; k = 0.5 // 2" REST, "Read as k = 0.5/2."},
        {"y' = k*y; k = 10−3" REST, "Read as k = 10 - 3."},
        {"y' = L/m; m = 2; L = 0.5 m" REST, "Read as L = 0.5*m."},
        {"y' = y; k = 0.1; TOL = 1e-4" REST, "Nothing uses k or TOL."},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Problem *problem = must_read(cases[i][0]);
        require(problem->notes.count == 1 && strstr(problem->notes.items[0], cases[i][1]),
                "%s\nlacks its note", cases[i][0]);
        problem_free(problem);
    }
}

TEST(what_is_missing_can_be_asked_for) {
    static const char *const cases[][2] = {{"y'' = x, y(2) = 1", "from 2 to "},
                                           {"y'' = x, y(2) = 1, from 2 to 3", "y'(2) = "}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *missing = problem_missing(cases[i][0]);
        assert_string_equal(missing, cases[i][1]);
        free(missing);
    }
    assert_null(problem_missing("y' = +"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(expressions_need_no_operators),
        cmocka_unit_test(statements_are_read_as_books_print_them),
        cmocka_unit_test(latex_and_code_are_read),
        cmocka_unit_test(a_complex_unknown_is_two_real_ones),
        cmocka_unit_test(a_name_that_the_problem_defines_keeps_its_meaning),
        cmocka_unit_test(a_solvers_arguments_keep_their_meaning),
        cmocka_unit_test(each_language_keeps_the_meaning_of_its_operators),
        cmocka_unit_test(code_may_hold_the_notation_of_books),
        cmocka_unit_test(a_name_has_the_value_that_its_language_would_give_it),
        cmocka_unit_test(what_is_passed_over_and_may_matter_gets_a_warning),
        cmocka_unit_test(an_operator_that_is_not_read_is_refused),
        cmocka_unit_test(a_coefficient_that_vanishes_is_no_pivot),
        cmocka_unit_test(what_has_two_readings_is_refused_with_both),
        cmocka_unit_test(a_doubtful_reading_and_an_idle_value_get_a_note),
        cmocka_unit_test(what_is_missing_can_be_asked_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
