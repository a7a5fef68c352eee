/* The direct solver of wpmec as a C library, which needs no .NET at run time. docs/c.md is its manual.
 *
 * To build it, with the .NET SDK and a C linker:
 *
 *     dotnet msbuild Native -t:Libraries [-p:LibraryDir=ABSOLUTE_DIR] [-p:Levels=v3]
 *
 * That leaves libwpmec.so (libwpmec.dylib, wpmec.dll) in artifacts/native. It runs on any CPU. On x86-64 it also leaves
 * libwpmec-v3.so for AVX2 and libwpmec-v4.so for AVX-512, which are many times faster and give the same bits. All have
 * this interface: load the plain one, ask wpmec_best_level(), and load the best that is there. Never unload one.
 *
 * Text is UTF-8. Numbers are in SI units. Any thread may call any function, and many may use one solver at once.
 */
#ifndef WPMEC_H
#define WPMEC_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Changes only if a declaration below does. New parameters, columns and keys of the description leave it alone. */
#define WPMEC_ABI_VERSION 1

enum { WPMEC_OK = 0, WPMEC_BAD_INPUT = 1, WPMEC_FAILED = 2 };

/* Filled in when a function returns anything but WPMEC_OK. A null pointer to it is allowed. */
typedef struct wpmec_error {
    int64_t index;      /* The cell at fault, counted like `first`; -1 if the fault is no single cell's. */
    char parameter[64]; /* The parameter at fault, or empty. */
    char message[2048]; /* Whole sentences, which name the parameter but not the index. */
} wpmec_error;

/* Cell i is at values[i * stride]. The stride counts doubles, may be negative, and is 0 for an input that is a scalar. */
typedef struct wpmec_column {
    double *values;
    int64_t stride;
} wpmec_column;

typedef struct wpmec_solver wpmec_solver;

int32_t wpmec_abi_version(void);

/* The best library that this machine can run: 4 for libwpmec-v4, 3 for libwpmec-v3, or 0 for the plain one. */
int32_t wpmec_best_level(void);

/* JSON, which the library owns. An infinite or absent number is null.
 *   {"version": "0.1.0", "vector_bits": 512,
 *    "parameters": [{"name", "unit", "default", "min", "max", "is_limit", "description"}],
 *    "columns": [{"name", "unit", "objectives": [those under which the command prints it]}],
 *    "schemes": [names], "objectives": [names], "hardware": [{"name", "summary"}]}
 * The last column is "uncertified", which is 0 or 1. */
const char *wpmec_describe(void);

/* Reads a value such as "10 kHz" or "-70 dBm" as `--set` does. */
int32_t wpmec_parse(const char *parameter, const char *text, double *value, wpmec_error *error);

/* Prepares to solve cells that give the named parameters, and to fill the named columns. Reads any files now.
 * scheme, objective, hardware, harvester: as the flags of `wpmec solve`; null for the default. One scheme only.
 * carrier: NaN, unless "carrier" is among the parameters and is this for every cell. A harvester's file with a curve
 *          for each frequency needs to know. */
int32_t wpmec_open(const char *const *parameters, int32_t parameter_count, const char *const *columns, int32_t column_count,
                   const char *scheme, const char *objective, const char *hardware, const char *harvester, double carrier,
                   wpmec_solver **solver, wpmec_error *error);

/* The notes and warnings of wpmec_open, a line each; mostly empty. The solver owns the text. */
const char *wpmec_notes(const wpmec_solver *solver);

/* Solves the cells first to first + count - 1 on the calling thread. inputs and outputs are in the order of wpmec_open's
 * parameters and columns, and must not overlap. Inputs are only read. The first bad cell, such as one with a NaN, ends
 * the call, and the outputs are then incomplete. */
int32_t wpmec_solve(const wpmec_solver *solver, const wpmec_column *inputs, const wpmec_column *outputs, int64_t first,
                    int64_t count, wpmec_error *error);

/* Once, after every call that uses the solver has returned. Null is allowed. */
void wpmec_close(wpmec_solver *solver);

#ifdef __cplusplus
}
#endif

#endif
