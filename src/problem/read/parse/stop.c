#include "problem/read/parse/stop.h"

#include "base/memory.h"
#include "method/scan/span.h"

/* Each adds one to the height of the tree. */
enum { MAX_COMPARISONS = 16 };

const char *stop_condition(const char *text) {
    const Token first = lexer_next(text, 0), second = lexer_next(text, first.end);
    if (!span_is((Span){text + first.start, text + first.end}, "stop") ||
        !span_is((Span){text + second.start, text + second.end}, "when"))
        return NULL;
    return string_skip_space(text + second.end + (text[second.end] == ':'));
}

/* The first such word outside brackets, or for NULL the first sign of comparison. */
static Word find(Span text, const char *spelling) {
    int depth = 0;
    Word word = word_at(text.start, text.end);
    for (; word.kind != TOKEN_END; word = word_at(word.end, text.end)) {
        const bool sign = word.kind == TOKEN_COMPARE || *word.start == '=';
        if (depth == 0 && (spelling ? span_is(word_span(word), spelling) : sign))
            break;
        depth += bracket_step(*word.start);
    }
    return word;
}

static bool compares_again(Span text, Word sign) {
    return find((Span){sign.end, text.end}, NULL).kind != TOKEN_END;
}

/* Without any brackets that enclose all of it. */
static Span unwrap(Span text) {
    text = span_trim(text);
    while (span_length(text) > 1 && *text.start == '(' && text.end[-1] == ')' &&
           bracket_close(text.start, text.end) == text.end - 1)
        text = span_trim((Span){text.start + 1, text.end - 1});
    return text;
}

/* Takes the two trees. After a failure the second is NULL, and the first may be. */
static Expr *join(ExprKind kind, Expr *left, Expr *right) {
    if (right)
        return expr_join(kind, expr_place(left), left, right);
    expr_free(left);
    return NULL;
}

/* if(a < b, 1, 0) for the text a < b, but with `as` for its sign unless that is NULL. */
static Expr *parse_comparison(const Statement *statement, Span text, const char *as, Error *error) {
    const Word sign = find(text, NULL);
    const char *fault = NULL;
    if (sign.kind == TOKEN_END)
        fault = "this needs a comparison, as in stop when y < 0";
    else if (compares_again(text, sign))
        fault = "join two comparisons with \"and\" or \"or\", as in stop when y > 0 and y < 1";
    else if (*sign.start == '=' && !as)
        fault = "a step seldom lands on an equality: beside \"and\" or \"or\", write < or >";
    if (fault) {
        const char *at = sign.kind == TOKEN_END ? text.start : sign.start;
        (void)error_at(error, statement_place(statement, at), "%s", fault);
        return NULL;
    }
    Expr *left = statement_parse(statement, text.start, sign.start, error);
    Expr *test =
        join(EXPR_CALL, left, left ? statement_parse(statement, sign.end, text.end, error) : NULL);
    if (!test)
        return NULL;
    test->text = as ? string_copy(as) : span_copy(word_span(sign));
    Expr *choice = expr_parse("if(0, 1, 0)", error);
    expr_free(choice->operands[0]);
    choice->operands[0] = test;
    choice->height = test->height + 1;
    return choice;
}

/* "or" is a sum, and "and", which binds more tightly, a product. */
static Expr *parse_condition(const Statement *statement, Span text, size_t depth, Error *error) {
    text = unwrap(text);
    const bool either = find(text, "or").kind != TOKEN_END;
    const Word link = find(text, either ? "or" : "and");
    if (link.kind == TOKEN_END)
        return parse_comparison(statement, text, NULL, error);
    if (depth == MAX_COMPARISONS) {
        (void)error_at(error, statement_place(statement, link.start),
                       "this condition has too many comparisons");
        return NULL;
    }
    const Span before = {text.start, link.start}, after = {link.end, text.end};
    Expr *left = parse_condition(statement, before, depth + 1, error);
    return join(either ? EXPR_ADD : EXPR_MULTIPLY, left,
                left ? parse_condition(statement, after, depth + 1, error) : NULL);
}

bool stop_read(Statement *statement, const char *condition, Error *error) {
    statement->kind = STATEMENT_STOP;
    statement->name = string_copy(condition);
    const Span text = unwrap(span_of(condition));
    const Word sign = find(text, NULL);
    if (sign.kind != TOKEN_END && *sign.start == '=' && !compares_again(text, sign)) {
        statement->time = parse_comparison(statement, text, "<=", error);
        if (statement->time)
            statement->value = parse_comparison(statement, text, ">=", error);
    } else {
        statement->value = parse_condition(statement, text, 0, error);
    }
    return statement->value != NULL;
}
