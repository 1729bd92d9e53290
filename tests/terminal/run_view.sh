. "$(dirname "$0")/lib.bash"

# "+" alone makes explicit Euler blow up, and the verdict says why.
start 80x24
see 'Explicit Euler (order 1)' 'h = 0.02' Solution Error Stability DECAYS 'Press +'
keys + + + +
see 'h = 0.05' ALTERNATES
keys + +
see 'h = 0.08' BOUNDARY
keys +
see UNSTABLE 'hλ = -2.5' 'by -1.5' 'Any h below' '0.08 would decay'
keys 4
see Steps ' n 4' # 1.5^4 is the first power past the plot's top, 4
keys 1
keys u
see 'h = 0.08'
keys C-r
see 'h = 0.1 '

# The cursor and the table show (-1.5)^n.
keys Home Right Right
see 'step 2 of 10' 'y = 2.25'
keys t
see_match '3 +0.3 +-3.375 '
keys t z
see_no '─ Stability'
keys Escape
see '─ Stability'

# Play goes on under the prompt, and stops at the end.
keys '>' '>' '>' Home r :
see 'step 10 of 10' 'Tab completes'
keys Escape
see_no playing

enter 'problem pendulum'
keys f
see "x' against x"
keys '?'
see 'Keys of the Run view' 'phase portrait'
keys Escape
leave

# An adaptive run, with its counts in sight.
start 80x24 '--method dopri5 --problem arenstorf --rtol 1e-6 --atol 1e-6'
keys -
see 'rtol = 1e-7' '+/- tolerance' '204 steps, 26 rejected, 1382 evaluations' '✕ rejected' estimate allowed
keys i
see 'Drift in Jacobi constant'
keys i a
see '17066 steps' '+/- step size' 'global'

# Pins follow the problem, and undo brings one back.
enter 'method euler; problem growth'
keys k
enter 'method ab:3'
see '+ start' 'A euler h=0.1  error 0.12' # e - 1.1^10
keys v
see_match 'A +euler h=0.1 +0.125 +10 +10 '
keys Escape K
see_no 'A euler'
keys u
enter 'problem decay'
see 'A euler h=0.02'
leave

# A long run does not hold up the keys.
start 160x48 '--problem lorenz --method rk4 --steps 900000000'
see WORKING
enter 'set h 0.01'
see SENSITIVE reference '1/6'
leave

for how in "'$KUTTA' --ascii" "LC_ALL=C '$KUTTA'"; do
    launch 80x24 "$how --h 0.1"
    see UNSTABLE 'h*lambda = -2.5'
    ! screen | LC_ALL=C grep -q '[^ -~]' || fail 'the screen is not pure ASCII'
    leave
done

# Time is zoomed, a range fixed and a log axis chosen; a saved workspace keeps all three.
start 80x24 '--h 0.1'
keys ')' ')'
see 't = 0..0.25'
keys L
see 'Solution, in size' '|y|'
keys Y
see ':y-range '
keys C-u
type_text 'y-range 1e-6..1000' && keys Enter
see '1e-5┤'
enter 'save zoomed.kutta'
leave
start 80x24 '--open zoomed.kutta'
see 'Solution, in size' '1e-5┤'
see_match '^ +0 +0.1 +0.2 +t '
keys End
see_match '^ +0.8 +0.9 +t 1 '
keys Y L '(' '('
see 'the whole span' '50┤'
leave

# The range that Y offers has the digits to tell its ends apart: y falls from 1 to about 0.99999.
start 80x24 "--ode \"y' = -y/1e5; y(0) = 1; t = 0..1\""
keys Y
see ':y-range 0.9999'
keys Enter
see 'is fixed'
leave
