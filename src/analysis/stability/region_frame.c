/* Where in the plane a region lies, and so the part to show. The upper half decides, as the lower
 * is its mirror. */
#include "analysis/stability/region_private.h"

#include <math.h>

enum { RAYS = 24, RINGS = 100, LOCUS_POINTS = 64 };

static const double RING_RATIO = 1.08; /* of the steps inwards along a ray */
static const double FAR = 1e12;        /* stands for z = ∞ */
static const double AT_ORIGIN = 1e-3;  /* nearer to 0, the locus is stable only by rounding */
static const double BESIDE = 1e-4;     /* relative: well clear of the blur of the boundary */
static const double SPECK = 1e-6;      /* a region this small beside its horizon is a point */

void region_frame_include(RegionFrame *frame, double complex z) {
    frame->left = fmin(frame->left, creal(z));
    frame->right = fmax(frame->right, creal(z));
    frame->top = fmax(frame->top, fabs(cimag(z)));
    frame->bottom = -frame->top;
}

/* From the negative real axis round to the positive one, passing by the imaginary axis. */
static double complex ray(int i) {
    return -cexp(CMPLX(0, -M_PI * i / (RAYS + 1)));
}

/* How far out the boundary is of interest: a bounded region may have specks far away, and a
 * boundary that goes to infinity has its shape among the poles. */
static double horizon(const Region *region) {
    double farthest = 0, pole = 2 + cabs(region->implicit_point);
    for (int i = 0; i <= RAYS / 2; i++)
        farthest = fmax(farthest, region_reach(region, ray(i)));
    if (farthest > 0 && isfinite(farthest))
        return fmax(1.6 * farthest, 1.5);
    for (size_t i = 0; i < region->poles.count; i++)
        pole = fmax(pole, cabs(region->poles.at[i]));
    const double at_infinity = cabs(region_dominant(region, -FAR));
    return (at_infinity < 0.99 ? 20 : 1.5) * pole;
}

static void include_points(RegionFrame *frame, const Points *points, double limit) {
    for (size_t i = 0; i < points->count; i++)
        if (cabs(points->at[i]) <= limit)
            region_frame_include(frame, points->at[i]);
}

/* Every piece of the region is bounded by the locus, unless it is the whole plane. */
RegionShape region_shape(const Region *region) {
    enum { TRIES = 181 };
    if (region->equation == EQUATION_OSCILLATOR) /* off the axis, a true solution grows */
        return region->intervals[HALF_AXIS_IMAGINARY].count > 0 ? REGION_CURVE : REGION_POINT;
    if (!region->operations->has_roots || region_reach(region, -1) > 0 ||
        region_contains(region, CMPLX(-1e3, 1)))
        return REGION_AREA;
    bool curve = region_reach(region, I) > 0;
    for (int i = 1; i <= TRIES; i++) {
        const Points locus = region_locus(region, M_PI * i / TRIES);
        for (size_t j = 0; j < locus.count; j++) {
            const double complex z = locus.at[j];
            if (cabs(z) < AT_ORIGIN)
                continue;
            curve = curve || region_contains(region, z);
            for (int side = 0; side < 4; side++)
                if (region_contains(region,
                                    z * (1 + BESIDE * cexp(CMPLX(0, 0.7 + side * M_PI / 2)))))
                    return REGION_AREA;
        }
    }
    if (curve)
        return REGION_CURVE;
    return region_zero_stable(region) ? REGION_POINT : REGION_EMPTY;
}

/* The stable stretches of the axis, as far as the last one's finite end. */
static RegionFrame frame_of_oscillator(const Region *region) {
    const StableIntervals *stable = &region->intervals[HALF_AXIS_IMAGINARY];
    const Interval last = stable->count > 0 ? stable->at[stable->count - 1] : (Interval){0, 0};
    const double top = 1.3 * fmax(2, isfinite(last.to) ? last.to : 2 * last.from);
    return (RegionFrame){-top / 2, top / 2, -top, top};
}

RegionFrame region_frame(const Region *region) {
    if (region->equation == EQUATION_OSCILLATOR)
        return frame_of_oscillator(region);
    const double limit = fmin(horizon(region), FAR);
    RegionFrame frame = {0};

    /* With a complex w the halves differ, and the lower is tried too. */
    for (int i = cimag(region->implicit_point) != 0 ? -RAYS : 0; i <= RAYS + 1; i++) {
        const double complex direction = ray(i);
        double t = limit;
        const bool outer = region_contains(region, t * direction);
        for (int ring = 0; ring < RINGS; ring++) {
            const double inner = t / RING_RATIO;
            if (region_contains(region, inner * direction) != outer) {
                region_frame_include(&frame,
                                     direction * region_bisect(region, direction, outer ? t : inner,
                                                               outer ? inner : t));
                break;
            }
            t = inner;
        }
    }
    if (isinf(region_reach(region, -1)))
        include_points(&frame, &region->poles, limit);
    for (int i = 1; region->operations->has_roots && i <= LOCUS_POINTS; i++) {
        const Points locus = region_locus(region, M_PI * i / LOCUS_POINTS);
        include_points(&frame, &locus, limit);
    }
    double size = fmax(frame.right - frame.left, 2 * frame.top);
    if (size < SPECK * limit)
        size = frame.top = 2;
    /* An unbounded region is shown with a good piece of the left half-plane. */
    const double least = isinf(region_reach(region, -1)) ? size / 2 : size / 4;
    const double margin = size / 10, top = fmax(frame.top, least) + margin;
    return (RegionFrame){fmin(frame.left, -least) - margin, fmax(frame.right, size / 16) + margin,
                         -top, top};
}
