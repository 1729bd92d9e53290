/* sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}, where 2y stands for 2*y
 * signed  = ("+" | "-") signed | power
 * power   = atom [superscript | "^" signed]
 * With a vocabulary, any two factors may stand side by side, and a function needs no brackets.
 * Its language may add Python's //, % and @, MATLAB's order of powers, and methods such as A.T. */
#include "expr/syntax.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "expr/lexer.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_HEIGHT = 2000 };

typedef struct {
    const char *text;
    const Vocabulary *vocabulary; /* NULL in the narrow grammar */
    Token token;
    Meaning meaning; /* of the token */
    Token previous;
    size_t column; /* of the token */
    size_t nesting;
    size_t base, exponent, exponent_end; /* the offsets of the last power with a ^ */
    size_t varying;                      /* how often the variable or an unknown has been passed */
    bool in_bars;                        /* so the next | after a factor closes them */
    Error *error;
} Parser;

static Expr *parse_sum(Parser *parser);
static Expr *parse_signed(Parser *parser);
static Expr *parse_atom(Parser *parser);

static Language language(const Parser *parser) {
    return parser->vocabulary ? parser->vocabulary->language : LANGUAGE_KUTTA;
}

static bool varies(Meaning meaning) {
    return meaning == MEANING_VARIABLE || meaning == MEANING_UNKNOWN;
}

/* The next token, which for a product such as ty is its first factor. */
static Token next_token(const Parser *parser, size_t from, Meaning *meaning) {
    Token token = lexer_next(parser->text, from);
    *meaning = MEANING_NONE;
    if (!parser->vocabulary || token.kind != TOKEN_NAME)
        return token;
    *meaning = vocabulary_meaning(parser->vocabulary, parser->text, token);
    if (*meaning != MEANING_NONE || parser->text[token.end] == '[')
        return token;
    const Splits splits = vocabulary_split(parser->vocabulary, parser->text, token);
    if (splits.count == 1) {
        token.end = splits.end;
        *meaning = vocabulary_meaning(parser->vocabulary, parser->text, token);
    }
    return token;
}

static void advance(Parser *parser) {
    parser->previous = parser->token;
    parser->varying += varies(parser->meaning);
    parser->token = next_token(parser, parser->token.end, &parser->meaning);
    const size_t start = parser->previous.start;
    parser->column += place_of_offset(parser->text + start, parser->token.start - start).column - 1;
}

/* The first byte of the token. */
static char peek(const Parser *parser) {
    return parser->text[parser->token.start];
}

static bool accept(Parser *parser, TokenKind kind) {
    if (parser->token.kind != kind)
        return false;
    advance(parser);
    return true;
}

static Expr *refuse(Parser *parser, Expr *partial, const char *cause) {
    error_at(parser->error, ((Place){1, parser->column}), "%s", cause);
    expr_free(partial);
    return NULL;
}

static Expr *expected(Parser *parser, Expr *partial, const char *what) {
    const Token token = parser->token;
    const Place place = {1, parser->column};
    if (token.kind == TOKEN_END)
        error_at(parser->error, place, "the expression ends too soon: expected %s", what);
    else
        error_at(parser->error, place, "expected %s, not \"%.*s\"", what,
                 (int)size_min(token.end - token.start, 40), parser->text + token.start);
    expr_free(partial);
    return NULL;
}

/* The text from `start` up to the token ends in an operand, which begins at `inner`. The factor
 * that comes next may belong to that operand, or to the whole. */
static Expr *refuse_both(Parser *parser, Expr *partial, size_t start, size_t inner) {
    enum { SHOWN = 100 };
    const Place place = {1, parser->column};
    const char *text = parser->text;
    const size_t end = parser->previous.end;
    const char sign = accept(parser, TOKEN_DIVIDE) ? '/' : '*';
    accept(parser, TOKEN_TIMES);
    const size_t from = parser->token.start;
    Expr *next = parse_signed(parser);
    const int length = (int)size_min(parser->previous.end - from, SHOWN);
    if (next)
        error_at(parser->error, place,
                 "this can be read in two ways: write %.*s(%.*s%c%.*s) or (%.*s)%c%.*s",
                 (int)size_min(inner - start, SHOWN), text + start,
                 (int)size_min(end - inner, SHOWN), text + inner, sign, length, text + from,
                 (int)size_min(end - start, SHOWN), text + start, sign, length, text + from);
    expr_free(next);
    expr_free(partial);
    return NULL;
}

/* Takes `text` over. */
static Expr *node(ExprKind kind, char *text, size_t column) {
    Expr *expr = NEW(Expr, 1);
    expr->kind = kind;
    expr->text = text;
    expr->column = column;
    return expr;
}

/* A node with the token's text, which it moves past. */
static Expr *take_token(Parser *parser, ExprKind kind) {
    const Token token = parser->token;
    char *text = string_copy_bytes(parser->text + token.start, token.end - token.start);
    Expr *expr = node(kind, text, parser->column);
    advance(parser);
    return expr;
}

/* Adds an operand. If either is NULL, after an error, frees the other and gives NULL. */
static Expr *attach(Parser *parser, Expr *parent, Expr *operand) {
    if (!parent || !operand) {
        expr_free(parent);
        expr_free(operand);
        return NULL;
    }
    parent->operands[parent->operand_count++] = operand;
    parent->height = size_max(parent->height, operand->height + 1);
    if (parent->height > MAX_HEIGHT)
        return refuse(parser, parent, "the expression is too long: the limit is 2000 terms");
    return parent;
}

static Expr *binary(Parser *parser, ExprKind kind, size_t column, Expr *left, Expr *right) {
    return attach(parser, attach(parser, node(kind, NULL, column), left), right);
}

static Expr *unary_call(Parser *parser, const char *name, size_t column, Expr *argument) {
    return attach(parser, node(EXPR_CALL, string_copy(name), column), argument);
}

/* An operator as the language has it. `sign` points at its spelling. */
static Expr *operate(Parser *parser, ExprKind kind, const char *sign, size_t column, Expr *left,
                     Expr *right) {
    const bool python = language(parser) == LANGUAGE_PYTHON;
    if (*sign == '%')
        return attach(parser, unary_call(parser, "mod", column, left), right);
    Expr *expr = binary(parser, kind, column, left, right);
    if (expr)
        expr->entrywise = python ? *sign != '@' : *sign == '.';
    const bool rounds = python && string_starts_with(sign, "//");
    return rounds ? unary_call(parser, "floor", column, expr) : expr;
}

static Expr *parse_number(Parser *parser) {
    Expr *number = take_token(parser, EXPR_NUMBER);
    Text digits = {0};
    for (const char *at = number->text; *at;) {
        const Rune rune = unicode_next(&at);
        const bool exponent = rune == 'd' || rune == 'D' || rune == 'E';
        unicode_add(&digits, exponent ? 'e' : rune >= 0x80 ? '-' : rune);
    }
    free(number->text);
    number->text = text_take(&digits);
    return number;
}

static Expr *parse_fraction(Parser *parser) {
    const size_t column = parser->column;
    Expr *numerator = node(EXPR_NUMBER, string_printf("%u", parser->token.numerator), column);
    Expr *denominator = node(EXPR_NUMBER, string_printf("%u", parser->token.denominator), column);
    advance(parser);
    return binary(parser, EXPR_DIVIDE, column, numerator, denominator);
}

static Expr *parse_superscript(Parser *parser) {
    Text digits = {0};
    for (const char *at = parser->text + parser->token.start;
         at < parser->text + parser->token.end;)
        text_add_char(&digits, unicode_plain_superscript(unicode_next(&at)));
    const char *plain = text_string(&digits);
    const bool negative = plain[0] == '-';
    Expr *exponent = node(EXPR_NUMBER, string_copy(plain + negative), parser->column);
    const bool whole = plain[negative] && !strchr(plain + negative, '-');
    text_free(&digits);
    if (!whole)
        return expected(parser, exponent, "a whole number as the exponent");
    advance(parser);
    return negative ? attach(parser, node(EXPR_NEGATE, NULL, exponent->column), exponent)
                    : exponent;
}

static size_t parse_primes(Parser *parser) {
    size_t primes = 0;
    while (accept(parser, TOKEN_PRIME) || accept(parser, TOKEN_DOUBLE_PRIME))
        primes += parser->previous.kind == TOKEN_PRIME ? 1 : 2;
    return primes;
}

static Expr *parse_condition(Parser *parser) {
    Expr *left = parse_sum(parser);
    while (left && parser->token.kind == TOKEN_COMPARE) {
        Expr *call = attach(parser, take_token(parser, EXPR_CALL), left);
        left = call ? attach(parser, call, parse_sum(parser)) : NULL;
    }
    return left;
}

/* What stands in brackets. In books a comparison may, and is 1 or 0. */
static Expr *parse_inner(Parser *parser, bool in_bars) {
    const bool outer = parser->in_bars;
    parser->in_bars = in_bars;
    Expr *inner = parser->vocabulary ? parse_condition(parser) : parse_sum(parser);
    parser->in_bars = outer;
    if (!inner || !expr_is_comparison(inner))
        return inner;
    const size_t column = inner->column;
    Expr *choice = unary_call(parser, "if", column, inner);
    choice = attach(parser, choice, node(EXPR_NUMBER, string_copy("1"), column));
    return attach(parser, choice, node(EXPR_NUMBER, string_copy("0"), column));
}

static Expr *parse_operands(Parser *parser, Expr *parent, TokenKind close) {
    do {
        if (parent->operand_count == EXPR_MAX_OPERANDS)
            return refuse(parser, parent, "too many arguments");
        const bool condition = parent->operand_count == 0 && expr_is_choice(parent);
        parent = attach(parser, parent,
                        condition ? parse_condition(parser) : parse_inner(parser, false));
    } while (parent && accept(parser, TOKEN_COMMA));
    if (parent && !accept(parser, close))
        return expected(parser, parent, close == TOKEN_CLOSE ? "\")\"" : "\"]\"");
    return parent;
}

/* Whether dy/dx comes next. It is y', unless dy has a meaning of its own. */
static bool starts_leibniz(const Parser *parser, Leibniz *found) {
    const Vocabulary *vocabulary = parser->vocabulary;
    const char *text = parser->text;
    if (!vocabulary || !vocabulary_leibniz(text, parser->token.start, found))
        return false;
    const Token whole = {TOKEN_NAME, .start = found->unknown.start - 1, .end = found->unknown.end};
    return vocabulary_meaning(vocabulary, text, found->unknown) == MEANING_UNKNOWN &&
           vocabulary_meaning(vocabulary, text, found->variable) == MEANING_VARIABLE &&
           vocabulary_meaning(vocabulary, text, whole) == MEANING_NONE;
}

/* Whether MATLAB can index the name that was just passed. A number has only the entry k(1). */
static bool takes_index(const Parser *parser) {
    const Token name = parser->previous;
    char *word = string_copy_bytes(parser->text + name.start, name.end - name.start);
    const bool array = strings_contain(&parser->vocabulary->arrays, word);
    free(word);
    return array || string_starts_with(parser->text + name.end, "(1)");
}

/* Whether the bracket after a name that is no function holds a factor, as in k(1 - y), and not an
 * argument, as in y(t), y(0), u(x, t), y(t - 1) or MATLAB's k(2). */
static bool opens_factor(const Parser *parser, Meaning owner) {
    Leibniz derivative;
    if (starts_leibniz(parser, &derivative))
        return true;
    size_t depth = 1, tokens = 0, varying = 0;
    bool starts_in_time = false;
    Meaning meaning = MEANING_NONE;
    for (Token token = next_token(parser, parser->token.end, &meaning); token.kind != TOKEN_END;
         token = next_token(parser, token.end, &meaning), tokens++) {
        depth += token.kind == TOKEN_OPEN || token.kind == TOKEN_OPEN_INDEX;
        depth -= token.kind == TOKEN_CLOSE || token.kind == TOKEN_CLOSE_INDEX;
        if (depth == 0 || depth > EXPR_MAX_NESTING)
            break;
        if (depth == 1 && token.kind == TOKEN_COMMA)
            return false;
        varying += starts_leibniz(&(Parser){parser->text, parser->vocabulary, .token = token},
                                  &derivative);
        starts_in_time |= tokens == 0 && meaning == MEANING_VARIABLE;
        varying += varies(meaning) || (varying > 0 && token.kind == TOKEN_SUPERSCRIPT) ||
                   (varying > 0 && token.kind == TOKEN_POWER);
    }
    if (language(parser) == LANGUAGE_MATLAB && varying == 0 && takes_index(parser))
        return false;
    if (owner != MEANING_UNKNOWN)
        return !(starts_in_time && tokens == 1);
    return varying > (starts_in_time ? 1 : 0);
}

static bool starts_factor(const Parser *parser) {
    const TokenKind kind = parser->token.kind;
    if (kind == TOKEN_OPEN_INDEX && language(parser) == LANGUAGE_PYTHON &&
        strchr(")]", parser->text[parser->previous.start]))
        return opens_factor(parser, MEANING_UNKNOWN); /* the [0] of (A @ y)[0] is none */
    return kind == TOKEN_NAME || kind == TOKEN_OPEN || kind == TOKEN_ROOT ||
           (parser->vocabulary && (kind == TOKEN_OPEN_INDEX || peek(parser) == '{' ||
                                   (peek(parser) == '|' && !parser->in_bars)));
}

/* The argument of cos 2t or sin ωt, whose function starts at `start`. It ends before the next
 * function. What follows the first factor that varies is part of it only without a space. */
static Expr *parse_bare_argument(Parser *parser, size_t start) {
    const size_t inner = parser->token.start, before = parser->varying;
    Expr *argument = parse_signed(parser);
    while (argument) {
        const size_t column = parser->column;
        const bool complete = parser->varying > before;
        const bool factor = starts_factor(parser) && parser->meaning != MEANING_BUILT_IN;
        const bool joined = parser->token.start == parser->previous.end && peek(parser) != '(' &&
                            parser->previous.end != parser->exponent_end;
        if (parser->token.kind == TOKEN_DIVIDE ||
            (parser->token.kind == TOKEN_TIMES && !complete) || (factor && complete && !joined))
            return refuse_both(parser, argument, start, inner);
        if (!factor)
            break;
        argument = binary(parser, EXPR_MULTIPLY, column, argument, parse_signed(parser));
    }
    return argument;
}

/* Braces do not show in print, so those round a constant may not end the argument: sin{π/2}t. */
static Expr *parse_grouped_argument(Parser *parser, size_t start) {
    const size_t inner = parser->token.start, before = parser->varying;
    const bool braced = peek(parser) == '{';
    Expr *argument = parse_atom(parser);
    if (argument && braced && parser->varying == before && starts_factor(parser) &&
        parser->meaning != MEANING_BUILT_IN)
        return refuse_both(parser, argument, start, inner);
    return argument;
}

/* After the name of a function that no bracket follows: cos 2t, sin^2(t), sin² t. */
static Expr *parse_bare_call(Parser *parser, Expr *call) {
    const size_t start = parser->previous.start, column = parser->column;
    const bool raised = parser->token.kind == TOKEN_SUPERSCRIPT || accept(parser, TOKEN_POWER);
    Expr *exponent = NULL;
    if (parser->token.kind == TOKEN_SUPERSCRIPT)
        exponent = parse_superscript(parser);
    else if (raised)
        exponent = parser->token.kind == TOKEN_MINUS ? parse_signed(parser) : parse_atom(parser);
    if (raised && (!exponent || exponent->kind == EXPR_NEGATE)) {
        if (exponent)
            error_at(parser->error, ((Place){1, column}),
                     "this can be read in two ways: write the inverse function, such as "
                     "arc%s(...), or 1/%s(...)",
                     call->text, call->text);
        expr_free(exponent);
        return attach(parser, call, NULL);
    }
    call->kind = EXPR_CALL;
    if (accept(parser, TOKEN_OPEN))
        call = parse_operands(parser, call, TOKEN_CLOSE);
    else if (peek(parser) == '{' || peek(parser) == '[')
        call = attach(parser, call, parse_grouped_argument(parser, start));
    else
        call = attach(parser, call, parse_bare_argument(parser, start));
    return raised ? binary(parser, EXPR_POWER, column, call, exponent) : call;
}

static Expr *refuse_splits(Parser *parser) {
    Text ways = {0};
    for (size_t way = 0; way < 2; way++) {
        text_add(&ways, way == 0 ? "this can be read in two ways: write " : " or ");
        vocabulary_spell(parser->vocabulary, parser->text, parser->token, way, &ways);
    }
    refuse(parser, NULL, text_string(&ways));
    text_free(&ways);
    return NULL;
}

/* What brackets after a name hold, unless that is a factor. */
static Expr *parse_arguments(Parser *parser, Expr *name, Meaning meaning) {
    if (parser->token.kind == TOKEN_OPEN && (meaning == MEANING_VALUE || varies(meaning)) &&
        opens_factor(parser, meaning))
        return name;
    if (accept(parser, TOKEN_OPEN)) {
        name->kind = EXPR_CALL;
        return parse_operands(parser, name, TOKEN_CLOSE);
    }
    if (accept(parser, TOKEN_OPEN_INDEX)) {
        name->kind = EXPR_INDEX;
        name = parse_operands(parser, name, TOKEN_CLOSE_INDEX);
        if (name)
            name->primes += parse_primes(parser);
    }
    return name;
}

static Expr *parse_name(Parser *parser) {
    const Meaning meaning = parser->meaning;
    if (parser->vocabulary && meaning == MEANING_NONE &&
        vocabulary_split(parser->vocabulary, parser->text, parser->token).count > 1)
        return refuse_splits(parser);
    Expr *name = take_token(parser, EXPR_NAME);
    if (strcmp(name->text, "π") == 0)
        string_replace(&name->text, "pi");
    name->primes = parse_primes(parser);
    const TokenKind next = parser->token.kind;
    if (meaning == MEANING_BUILT_IN && name->primes == 0 && next != TOKEN_OPEN &&
        (starts_factor(parser) || next == TOKEN_NUMBER || next == TOKEN_FRACTION ||
         next == TOKEN_POWER || next == TOKEN_SUPERSCRIPT))
        return parse_bare_call(parser, name);
    return parse_arguments(parser, name, meaning);
}

static Expr *parse_leibniz(Parser *parser, Leibniz found) {
    const Token unknown = found.unknown;
    char *spelling = string_copy_bytes(parser->text + unknown.start, unknown.end - unknown.start);
    Expr *name = node(EXPR_NAME, spelling, parser->column);
    name->primes = found.order;
    parser->token.kind = TOKEN_NAME;
    parser->token.end = found.end;
    parser->meaning = MEANING_UNKNOWN;
    advance(parser);
    return parse_arguments(parser, name, MEANING_UNKNOWN);
}

/* Every cycle of the grammar passes through here, which bounds the recursion. */
static Expr *nested(Parser *parser, Expr *(*parse)(Parser *)) {
    if (parser->nesting > EXPR_MAX_NESTING)
        return refuse(parser, NULL, "the expression is nested too deeply: the limit is 200 levels");
    parser->nesting++;
    Expr *expr = parse(parser);
    parser->nesting--;
    return expr;
}

static Expr *parse_brackets(Parser *parser) {
    static const char *const pairs[][2] = {
        {"()", "\")\""}, {"[]", "\"]\""}, {"{}", "\"}\""}, {"||", "\"|\""}};
    const size_t column = parser->column, count = parser->vocabulary ? COUNT_OF(pairs) : 1;
    for (size_t i = 0; i < count; i++) {
        if (peek(parser) != pairs[i][0][0])
            continue;
        const bool bars = peek(parser) == '|';
        advance(parser);
        Expr *inner = parse_inner(parser, bars);
        if (inner && peek(parser) != pairs[i][0][1])
            return expected(parser, inner, pairs[i][1]);
        advance(parser);
        return bars ? unary_call(parser, "abs", column, inner) : inner;
    }
    return expected(parser, NULL, "a number, a name or \"(\"");
}

static Expr *parse_primary(Parser *parser) {
    const size_t column = parser->column;
    Leibniz derivative;
    if (starts_leibniz(parser, &derivative))
        return parse_leibniz(parser, derivative);
    if (parser->token.kind == TOKEN_NUMBER)
        return parse_number(parser);
    if (parser->token.kind == TOKEN_FRACTION)
        return parse_fraction(parser);
    if (parser->token.kind == TOKEN_NAME)
        return parse_name(parser);
    if (accept(parser, TOKEN_ROOT))
        return unary_call(parser, "sqrt", column, parse_atom(parser));
    return parse_brackets(parser);
}

static Expr *parse_atom(Parser *parser) {
    return nested(parser, parse_primary);
}

/* In code, A.T is transpose(A), and A.dot(y) is dot(A, y). */
static Expr *parse_methods(Parser *parser) {
    Expr *object = parse_primary(parser);
    while (object && language(parser) != LANGUAGE_KUTTA && parser->token.kind == TOKEN_OTHER &&
           peek(parser) == '.') {
        const Token name = lexer_next(parser->text, parser->token.end);
        const bool turns = parser->text[name.start] == 'T' && name.end == name.start + 1;
        if (name.kind != TOKEN_NAME || (!turns && parser->text[name.end] != '('))
            break;
        advance(parser);
        Expr *call = take_token(parser, EXPR_CALL);
        if (turns)
            string_replace(&call->text, "transpose");
        object = attach(parser, call, object);
        if (object && !turns && accept(parser, TOKEN_OPEN) && !accept(parser, TOKEN_CLOSE))
            object = parse_operands(parser, object, TOKEN_CLOSE);
    }
    return object;
}

/* MATLAB's takes no power of its own, so that 2^3^2 is 64 there. */
static Expr *parse_exponent(Parser *parser) {
    const size_t column = parser->column;
    if (language(parser) != LANGUAGE_MATLAB)
        return parse_signed(parser);
    if (accept(parser, TOKEN_MINUS))
        return attach(parser, node(EXPR_NEGATE, NULL, column), nested(parser, parse_exponent));
    return accept(parser, TOKEN_PLUS) ? nested(parser, parse_exponent) : parse_atom(parser);
}

static Expr *parse_power(Parser *parser) {
    const size_t start = parser->column;
    if (accept(parser, TOKEN_PLUS))
        return parse_signed(parser);
    if (accept(parser, TOKEN_MINUS))
        return attach(parser, node(EXPR_NEGATE, NULL, start), parse_signed(parser));
    const size_t from = parser->token.start;
    Expr *base = parse_methods(parser);
    if (base && parser->token.kind == TOKEN_SUPERSCRIPT) {
        const size_t column = parser->column;
        return binary(parser, EXPR_POWER, column, base, parse_superscript(parser));
    }
    while (base && parser->token.kind == TOKEN_POWER) {
        const size_t column = parser->column;
        const char *sign = parser->text + parser->token.start;
        advance(parser);
        const size_t exponent = parser->token.start;
        base = operate(parser, EXPR_POWER, sign, column, base, parse_exponent(parser));
        parser->base = from;
        parser->exponent = exponent;
        parser->exponent_end = parser->previous.end;
    }
    return base;
}

static Expr *parse_signed(Parser *parser) {
    return nested(parser, parse_power);
}

/* 2y, 3 sin(t), 2(1 + y), (1 - y)(1 + y), k²y and 2√3 are products. */
static bool multiplies_by_position(const Parser *parser) {
    const TokenKind left = parser->previous.kind;
    return starts_factor(parser) &&
           (parser->vocabulary || left == TOKEN_NUMBER || left == TOKEN_FRACTION ||
            left == TOKEN_CLOSE || left == TOKEN_SUPERSCRIPT);
}

/* Whether the factor that comes next could go on with an exponent, as in e^2t. In books a bracket
 * ends an exponent, and so does a space, as in x^2 y, except in a power of e such as e^-2 t. */
static bool may_extend_exponent(const Parser *parser) {
    const Token last = parser->previous;
    if (last.end != parser->exponent_end || !parser->vocabulary)
        return last.end == parser->exponent_end;
    if (strchr(")]}", parser->text[last.start]) || parser->meaning == MEANING_BUILT_IN)
        return false;
    const TokenKind after = lexer_next(parser->text, parser->token.end).kind;
    if (token_is_prime(after) ||
        (last.kind == TOKEN_NUMBER && string_starts_with(parser->text + parser->token.start, "e^")))
        return false; /* no exponent holds the y' of t^2y', or the e^t of t^2e^t */
    return parser->token.start == last.end ||
           (last.kind == TOKEN_NUMBER && string_starts_with(parser->text + parser->base, "e^"));
}

static bool is_typeset(const Parser *parser, Token token) {
    for (size_t i = token.start; i < token.end; i++)
        if ((unsigned char)parser->text[i] >= 0x80)
            return true;
    return false;
}

/* A power of e that is copied from a page comes down to the line, with its typeset minus:
 * e−t, or 3e−2t. Without a factor after it, 3e−2 is a number, and where e is the text's own
 * name, e−t is a difference. */
static bool is_flattened_power(const Parser *parser) {
    const Token left = parser->previous, right = parser->token;
    if (left.kind == TOKEN_NUMBER && is_typeset(parser, left))
        return multiplies_by_position(parser) ||
               (right.kind == TOKEN_TIMES && is_typeset(parser, right));
    return left.kind == TOKEN_NAME && parser->text[left.start] == 'e' &&
           right.start == left.start + 1 && right.kind == TOKEN_MINUS &&
           is_typeset(parser, right) && parser->text[right.end] != ' ' &&
           !(parser->vocabulary && vocabulary_defines(parser->vocabulary, "e"));
}

static Expr *parse_product(Parser *parser) {
    size_t start = parser->token.start, last = start; /* of the last quotient, and factor */
    const char *signs = language(parser) == LANGUAGE_PYTHON   ? "@%"
                        : language(parser) == LANGUAGE_MATLAB ? "@"
                                                              : "";
    Expr *product = parse_signed(parser);
    for (bool divided = false; product;) {
        const size_t column = parser->column;
        const char *sign = parser->text + parser->token.start;
        if (is_flattened_power(parser))
            return refuse(parser, product,
                          "this can be read in two ways, like 3e−2t: write 3*exp(-2*t) for a "
                          "power of e, or else 3e-2*t or 3*e - 2*t");
        if (accept(parser, TOKEN_DIVIDE)) {
            divided = true;
        } else if (accept(parser, TOKEN_TIMES) ||
                   (strspn(sign, signs) > 0 && accept(parser, TOKEN_OTHER))) {
            divided = false;
        } else if (!multiplies_by_position(parser)) {
            break;
        } else if (divided) {
            return refuse_both(parser, product, start, last);
        } else if (may_extend_exponent(parser)) {
            return refuse_both(parser, product, parser->base, parser->exponent);
        }
        last = parser->token.start;
        start = divided ? start : last;
        product = operate(parser, divided ? EXPR_DIVIDE : EXPR_MULTIPLY, sign, column, product,
                          parse_signed(parser));
    }
    return product;
}

static Expr *parse_sum(Parser *parser) {
    Expr *sum = parse_product(parser);
    while (sum && (parser->token.kind == TOKEN_PLUS || parser->token.kind == TOKEN_MINUS)) {
        const ExprKind kind = parser->token.kind == TOKEN_PLUS ? EXPR_ADD : EXPR_SUBTRACT;
        const size_t column = parser->column;
        advance(parser);
        sum = binary(parser, kind, column, sum, parse_product(parser));
    }
    return sum;
}

Expr *expr_parse(const char *text, Error *error) {
    return expr_parse_with(text, NULL, error);
}

Expr *expr_parse_with(const char *text, const Vocabulary *vocabulary, Error *error) {
    Parser parser = {.text = text, .vocabulary = vocabulary, .column = 1, .error = error};
    advance(&parser);
    if (parser.token.kind == TOKEN_END)
        return refuse(&parser, NULL, "this is empty: give a number or an expression");
    Expr *expr = parse_sum(&parser);
    if (expr && parser.token.kind == TOKEN_COMMA && parser.previous.kind == TOKEN_NUMBER)
        return refuse(
            &parser, expr,
            "a comma cannot stand here: write decimals with a point, and 1000 with no comma");
    if (expr && parser.token.kind != TOKEN_END)
        return expected(&parser, expr, "an operator such as + or *");
    return expr;
}
