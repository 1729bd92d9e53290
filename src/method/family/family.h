/* The families of methods that are generated from a parameter, such as gauss:s and theta:θ. */
#ifndef KUTTA_METHOD_FAMILY_FAMILY_H
#define KUTTA_METHOD_FAMILY_FAMILY_H

#include "method/family/quadrature.h"
#include "method/method.h"

typedef enum {
    PARAMETER_WHOLE,   /* from `least` to `most` */
    PARAMETER_WEIGHT,  /* any number from 0 to 1 */
    PARAMETER_NONZERO, /* any number but 0 */
    PARAMETER_NODES,   /* from `least` to `most` distinct numbers */
} ParameterKind;

typedef struct Family Family;

/* A family with values for its parameters. */
typedef struct {
    const Family *family;
    size_t count; /* 1, or the number of nodes */
    Coefficient *values;
    PairMode mode; /* PECE, unless the family is of pairs and the name says otherwise */
} Member;

struct Family {
    const char *name;    /* "gauss" */
    const char *aliases; /* with commas between */
    const char *symbol;  /* of the parameter: "s" */
    const char *example; /* a value for it */
    MethodKind kind;
    ParameterKind parameter;
    size_t least, most;
    const char *title; /* a member's title adds the parameter */
    const char *about[2];
    const char *origin;
    /* Gives the method its coefficients and its claimed order, and may amend its words. */
    void (*build)(const Member *member, Method *method);
    NodeKind nodes; /* these two for a family that is built on a quadrature rule */
    MatrixKind matrix;
};

size_t family_count(void);
const Family *family_at(size_t i);

typedef struct {
    char text[64];
} FamilyText;

/* "gauss:s" and "s from 1 to 16". Use `.text` within the same expression. */
FamilyText family_pattern(const Family *family);
FamilyText family_range(const Family *family);

#endif
