/* What a command is, and looking one up in a table. The commands themselves are in group/. */
#ifndef KUTTA_COMMAND_COMMAND_H
#define KUTTA_COMMAND_COMMAND_H

#include "base/names.h"
#include "lesson/verifier.h"

/* Starts as {0}. */
typedef struct {
    Text report;   /* whole lines */
    bool verbatim; /* the report is data, and is not to be spelled in ASCII */
    Text note;     /* a sentence on what was done, for the screen's status line */
    Text warnings; /* whole lines, for standard error */
    bool finding;  /* the command worked, and found a fault or a failed run */
    bool quit;
    Error error;
    char *if_confirmed;      /* after an error that asks a question: the command that "yes" runs */
    const char *to_show;     /* a command that prints what the last one has opened; or NULL */
    char *to_finish;         /* after one that asks for a value: the line that lacks only that */
    FILE *stream;            /* if set, a long report may be written here as it is made */
    int stream_error;        /* the errno of the first write to it that failed */
    FILE *complaints;        /* if set, the warnings are written here after each command */
    const char *destination; /* the name of the file that the report goes to, or NULL */
    bool as_named; /* the report is in the format that the ending of that name stands for */
} Reply;

void reply_free(Reply *reply);

typedef struct Call Call;
typedef struct Background Background;

/* What Tab offers after a command, besides its fixed choices. */
typedef enum {
    OFFER_NOTHING,
    OFFER_METHODS,
    OFFER_PROBLEMS,
    OFFER_LESSONS,
    OFFER_FILES,
    OFFER_SETTINGS,
    OFFER_PARAMETERS,
    OFFER_UNKNOWNS,
    OFFER_COMMANDS,
    OFFER_TERMS,
} Offer;

typedef struct {
    const char *name;
    const char *usage;
    const char *summary;
    bool (*run)(Call *call); /* on failure it has changed nothing, and has set the reply's error */
    const Choices *choices;  /* words that it takes, or NULL */
    Offer offer;
    bool shell; /* also a subcommand, kutta NAME ..., and it takes --output FILE */
    bool acts;  /* though a subcommand, it does more than report, so a copy will not do for it */
    /* A lesson may give it. It changes only the experiment and the display, and opens files only
     * through the workspace's library. */
    bool staging;
} Command;

typedef struct {
    const char *title;
    const Command *commands;
    size_t count;
} CommandGroup;

typedef struct {
    const CommandGroup *const *groups;
    size_t count;
} CommandTable;

/* Left to itself, the screen has pixels only in presenter mode. */
typedef enum { GRAPHICS_AUTO, GRAPHICS_TEXT, GRAPHICS_PIXELS } Graphics;
#define GRAPHICS_CHOICES                                                                           \
    CHOICES([GRAPHICS_AUTO] = "auto", [GRAPHICS_TEXT] = "text", [GRAPHICS_PIXELS] = "pixels")

/* What commands act on. It borrows the table and the workspace, and the rest starts as 0. */
typedef struct {
    const CommandTable *table;
    Workspace *workspace;
    bool confined;   /* it takes only the commands that a lesson may give */
    Strings scripts; /* that are running, the outermost first */
    Theme theme;
    Graphics graphics;
    Session *session;       /* the open lesson, or NULL */
    Verifier *verifier;     /* at work behind the screen, or NULL */
    Background *background; /* the reports that the screen is owed, the oldest first */
} Interpreter;

/* One use of a command. */
struct Call {
    Interpreter *interpreter;
    Workspace *workspace; /* the interpreter's */
    const char *text;     /* all that follows the command's name */
    Strings words;        /* the same, cut at spaces outside quotes */
    Reply *reply;
    Strings lent;  /* what was made from the words for the command, and lasts as long as the call */
    bool hurried;  /* a screen waits, and the background can take over */
    bool deferred; /* the command has failed only for lack of time */
    bool behind;   /* it is the background's, and the screen will show its report */
};

/* Whether plots on the screen are to be pixels, if the terminal has them. */
bool interpreter_wants_pixels(const Interpreter *interpreter);

/* NULL after the last. */
const Command *command_at(const CommandTable *table, size_t index);

/* NULL if there is none of this name. */
const Command *command_find(const CommandTable *table, const char *name);

/* The command whose name a line starts with, or NULL; and what follows that name. */
const Command *command_of_line(const CommandTable *table, const char *line);
const char *command_arguments(const char *line);

#define COMMAND_NAME_ENDS " \t\n;"

/* Fills in the error for a name that is no command. Always false. */
bool command_unknown(const CommandTable *table, const char *name, Error *error);

#endif
