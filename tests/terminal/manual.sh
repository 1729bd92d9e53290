# The examples in README and docs/*.md, each page in an empty folder of its own.
#
#   ```console   Each "$ " line is run, and must print the lines under it, where "..." stands for any
#                text. It must exit with 0, unless the next is "echo $?".
#   ```screen K  The screen at 80x24 after the keys K.
#   ```text      If the first line is a comment such as "# heun.tab", the block is written to that file.
#   An indented line that starts with "kutta " is run, and must exit with 0.
SOURCE=${KUTTA_SOURCE:-$(cd "$(dirname "$0")/../.." && pwd)}
. "$(dirname "$0")/lib.bash"

mkdir bin
ln -s "$KUTTA" bin/kutta
PATH=$HOME/bin:$PATH

complain() {
    printf '%s\n' "FAILED at $page:$number: $1" "${@:2}"
    exit 1
}

trimmed() { sed 's/ *$//'; }

# fits TEXT EXPECTED. Each line is put between "<" and ">", so that one of "..." may stand for none.
fits() {
    local text pattern
    text=$(sed 's/.*/<&>/' <<<"$1" | tr -d '\n')
    pattern=$(sed 's/[][\\*?()]/\\&/g; s/.*/<&>/; s/^<\.\.\.>$/*/; s/\.\.\./*/g' <<<"$2" | tr -d '\n')
    # shellcheck disable=SC2053 # it is a pattern
    [[ $text == $pattern ]]
}

# try COMMAND EXPECTED NEXT-COMMAND
try() {
    local before=$status output
    status=0
    output=$(bash -o pipefail -c "(exit $before); $1" 2>&1 </dev/null) || status=$?
    output=$(trimmed <<<"$output")
    fits "$output" "$2" || complain "$1" '--- the page says' "$2" '--- Kutta says' "$output"
    [ "$status" = 0 ] || [ "$3" = 'echo $?' ] || complain "$1" "exit status $status" "$output"
    examples=$((examples + 1))
}

check_console() {
    local rest=$'\n'$1 example next expected
    [[ $rest == $'\n$ '* ]] || complain 'a console block must start with "$ "'
    while [ -n "$rest" ]; do
        rest=${rest#$'\n$ '}
        example=${rest%%$'\n$ '*}
        rest=${rest:${#example}}
        next=${rest#$'\n$ '}
        expected=
        [[ $example != *$'\n'* ]] || expected=${example#*$'\n'}
        try "${example%%$'\n'*}" "$expected" "${next%%$'\n'*}"
    done
}

is_screen() { [ "$(screen | trimmed)" = "$1" ]; }

check_screen() {
    start 80x24
    keys "${@:2}"
    await "the screen at $page:$number to be as below" is_screen "$1"
    leave
    screens=$((screens + 1))
}

# check_block TEXT KIND [KEY...]
check_block() {
    local named=$'^[#%] ([a-z0-9-]+\\.[a-z]+)\n'
    case ${2:-} in
    console) check_console "$1" ;;
    screen) check_screen "$1" "${@:3}" ;;
    *) ! [[ $1 =~ $named ]] || printf '%s\n' "$1" >"${BASH_REMATCH[1]}" ;;
    esac
}

check_page() {
    local line inside= block fence
    while IFS= read -r -u 3 line; do
        number=$((number + 1))
        if [[ $line == '```'* && -z $inside ]]; then
            inside=yes block=
            read -ra fence <<<"${line#'```'}"
        elif [[ $line == '```' ]]; then
            inside=
            check_block "${block%$'\n'}" "${fence[@]:-text}"
        elif [ -n "$inside" ]; then
            block+=$line$'\n'
        elif [[ $line == '    kutta '* ]]; then
            try "$line" ... ''
        fi
    done 3<"$SOURCE/$page"
}

check_links() {
    local link file
    for link in $(grep -oE '\]\([a-zA-Z/.#-]+\)' "$SOURCE/$page" | tr -d ']()'); do
        file=$SOURCE/$page
        [[ $link == '#'* ]] || file=$(dirname "$file")/${link%#*}
        [ -e "$file" ] || complain "the link $link leads to no file"
        [[ $link != *'#'* ]] || grep '^#' "$file" | sed 's/^#* //; s/ /-/g' | grep -qix -- "${link#*#}" ||
            complain "the link $link leads to no heading"
    done
}

check_keys() {
    local report key json
    for report; do
        json=$(kutta -c "$report --json") || [ $? = 1 ]
        [[ $json == '{'* ]] || complain "$report gave no JSON"
        for key in $(grep -oE '"[A-Za-z_]+":' <<<"$json" | tr -d '":' | sort -u); do
            grep -qF "\`$key\`" "$SOURCE/$page" || complain "the key $key of \"$report\" is not listed"
        done
    done
}

page=$0 number=0 status=0 examples=0 screens=0
fits $'a\nb\nc d' $'a\n...\nb\nc...' && ! fits $'a\nb' a && ! fits ab 'a*' && ! fits $'a\nxb' $'a\n...\nb' ||
    complain 'the comparison itself is wrong'

for path in "$SOURCE/README" "$SOURCE"/docs/*.md; do
    page=${path#"$SOURCE"/} number=0
    cd "$(mktemp -d "$HOME/page-XXXXXX")"
    cp "$SOURCE"/lessons/*-instability.lesson mine.lesson # stands for a teacher's own
    check_page
    check_links
done

page=docs/formats.md number=0
check_keys run 'analyze ssprk3' 'analyze abm:2' 'method rk4; set b[1] 1/8; check' sweep 'compare heun' \
    'point -1' 'derive taylor --trees' 'method ab:2; derive taylor' 'analyze taylor:2' \
    'lesson --progress' 'analyze verlet' 'analyze imex-euler' \
    'problem oscillator; derive modified' linear spectrum \
    'problem heat-step; method crank-nicolson; set h 0.025; shape' \
    'problem inflow; set m 4; set refine both; converge'

# The step counts, which do not depend on the machine.
page=docs/performance.md
rows=$(sed -n '/^## Step counts/,$p' "$SOURCE/$page" | grep '^| `' | tr -d '|`,')
while read -r problem method rtol atol steps _ evaluations _ jacobians _ factorisations _; do
    run="kutta run --problem $problem --method $method --rtol $rtol --atol $atol --json"
    try "$run | grep -E '^  .(steps|f_evals|jacobians|factorisations)' | tr -dc '0-9,'; echo" \
        "$steps,$evaluations,$jacobians,$factorisations," ''
done <<<"$rows"

# The README's tour.
start 80x24
keys + + + + + + + && see UNSTABLE
keys m && see 'find:'
keys rk4 Enter && see '(order 4)' DECAYS
keys 2 Space Space && see 'Stage 2 of 4'
keys e && see '[3 Method]'
keys 1/3 Enter && see '(order 1)'
keys C && see 'should be 1/2'
keys y && see '(order 4)'
keys Escape 5 && see AGREES
keys q && see 'exit 0'

((examples > 0 && screens > 0)) || complain 'no example was found'
echo "$examples examples and $screens screen(s) match"
