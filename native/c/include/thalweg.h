/* Thalweg behind the Basic Model Interface. Link with -lthalweg.
 *
 * A model is used by one thread at a time; models share nothing. No failure
 * ends the process: a function returns BMI_FAILURE, or NULL in place of a text,
 * and thalweg_last_error tells why, as does a line on stderr. Texts are UTF-8. */
#ifndef THALWEG_H
#define THALWEG_H

#include <stddef.h>

#include "bmi.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The usual value of the cells outside the basin. Whatever is set there is ignored. */
#define THALWEG_FILL (-9999.0)

/* Fills in all 41 functions and returns its argument. It allocates nothing;
 * finalize releases what initialize took. */
Bmi *register_bmi(Bmi *model);

/* Returns why the model's last failed call failed, or "". Outside initialize
 * and finalize, or for NULL, it is the calling thread's last such failure. The
 * text lasts until the next failure or finalize. */
const char *thalweg_last_error(Bmi *model);

/* Turns the printing of this model's failures off (0) or on again. Call it after
 * register_bmi. THALWEG_QUIET=1 in the environment turns it off for all. */
void thalweg_print_errors(Bmi *model, int wanted);

/* Makes a checkpoint, which the caller releases with free. */
int thalweg_save_state(Bmi *model, void **bytes, size_t *size);

/* Moves to a checkpoint's date and state. Pointers stay live; inputs must be
 * set anew. After a failure the model is as it was. */
int thalweg_restore_state(Bmi *model, const void *bytes, size_t size);

/* Writes a checkpoint, which replaces an earlier file only when it is whole. */
int thalweg_save_state_file(Bmi *model, const char *file);
int thalweg_restore_state_file(Bmi *model, const char *file);

/* The texts of the other functions last until the next call of any of them on
 * this model, or finalize. */

/* The instant at which the first step starts, such as 2001-01-01T00:00:00. */
const char *thalweg_start_date(Bmi *model);

/* The grids' EPSG code or PROJ string, or "" if it is unknown. */
const char *thalweg_coordinate_system(Bmi *model);

/* The next four return lines that each end in '\n'. */

/* The parameters, which are read and set as variables but are in neither list. */
const char *thalweg_parameter_names(Bmi *model);

/* The totals of the water balance, which are variables in neither list. */
const char *thalweg_balance_names(Bmi *model);

/* The gauge or node of each of a variable's values; no lines if it has none. */
const char *thalweg_site_names(Bmi *model, const char *name);

/* The run's log so far, each entry after "warning: " or "note: ". */
const char *thalweg_notices(Bmi *model);

#ifdef __cplusplus
}
#endif

#endif
