// A step of side slip on the contact. An argument names a parameter file.
#include <stdio.h>

#include "frbd.h"

static frbd_status corner(frbd_tyre *tyre, const char *file) {
    frbd_status status = file ? frbd_load_parameters(tyre, file) : frbd_set_word(tyre, "shape", "ellipse");
    if (status >= FRBD_OK) status = frbd_set(tyre, "rolling_speed", 16.0);
    if (status >= FRBD_OK) status = frbd_set(tyre, "slip_y", 0.02);
    for (int millisecond = 1; millisecond <= 12 && status >= FRBD_OK; millisecond++) {
        double fy = 0.0;
        status = frbd_step(tyre, 1e-3);
        if (status >= FRBD_OK) status = frbd_get(tyre, "Fy", &fy);
        if (status >= FRBD_OK) printf("%d ms: Fy = %.3f N\n", millisecond, fy);
    }
    return status;
}

int main(int argc, char **argv) {
    frbd_tyre *tyre = frbd_contact_new();
    int failed = corner(tyre, argc > 1 ? argv[1] : NULL) < FRBD_OK;
    if (failed) fprintf(stderr, "%s\n", frbd_last_error(tyre));
    frbd_free(tyre);
    return failed;
}
