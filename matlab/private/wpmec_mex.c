/* Passes calls on to wpmec.h. wpmec_solve.m checks the arguments, and turns a fault into an error.
 *
 *     json                    = wpmec_mex(folder)
 *     [value, fault]          = wpmec_mex(folder, parameter, text)
 *     [outputs, fault, notes] = wpmec_mex(folder, parameters, inputs, columns, settings, carrier, count)
 */
#include <stdio.h>

#include "mex.h"
#include "wpmec.h"

#ifdef _WIN32
#include <windows.h>
#define LIBRARY_PATH "%s\\wpmec%s.dll"
#define open_library(path) ((void *)LoadLibraryA(path))
#define find_symbol(library, name) ((void *)GetProcAddress((HMODULE)(library), name))
#define load_problem() "Windows refused it"
#else
#include <dlfcn.h>
#ifdef __APPLE__
#define LIBRARY_PATH "%s/libwpmec%s.dylib"
#else
#define LIBRARY_PATH "%s/libwpmec%s.so"
#endif
#define open_library(path) dlopen(path, RTLD_NOW | RTLD_LOCAL)
#define find_symbol dlsym
#define load_problem dlerror
#endif

/* The host frees this text, like all that mxCalloc gives, when the call ends. */
#ifdef HAVE_OCTAVE
#define utf8 mxArrayToString
#else
#define utf8 mxArrayToUTF8String
#endif

static struct {
    int loaded;
    int32_t (*abi_version)(void);
    int32_t (*best_level)(void);
    const char *(*describe)(void);
    int32_t (*parse)(const char *, const char *, double *, wpmec_error *);
    int32_t (*open)(const char *const *, int32_t, const char *const *, int32_t, const char *, const char *, const char *,
                    const char *, double, wpmec_solver **, wpmec_error *);
    const char *(*notes)(const wpmec_solver *);
    int32_t (*solve)(const wpmec_solver *, const wpmec_column *, const wpmec_column *, int64_t, int64_t, wpmec_error *);
    void (*close)(wpmec_solver *);
} api;

#define BIND(library, name) ((*(void **)&api.name = find_symbol(library, "wpmec_" #name)) != NULL)

static void *open_level(const char *folder, int level)
{
    char suffix[16] = "", path[4200];
    if (level > 0) {
        snprintf(suffix, sizeof suffix, "-v%d", level);
    }
    snprintf(path, sizeof path, LIBRARY_PATH, folder, suffix);
    return open_library(path);
}

static void bind_all(void *library, const char *folder)
{
    if (!(BIND(library, abi_version) && api.abi_version() == WPMEC_ABI_VERSION && BIND(library, best_level)
          && BIND(library, describe) && BIND(library, parse) && BIND(library, open) && BIND(library, notes)
          && BIND(library, solve) && BIND(library, close))) {
        mexErrMsgIdAndTxt("wpmec:notBuilt", "A library in %s is of another version. Run wpmec_build.", folder);
    }
}

/* The libraries cannot be unloaded, so they outlast `clear mex`. */
static void load_best(const char *folder)
{
    void *library = open_level(folder, 0);
    if (!library) {
        mexErrMsgIdAndTxt("wpmec:notBuilt", "The library in %s did not load (%s). Run wpmec_build.", folder, load_problem());
    }
    bind_all(library, folder);
    for (int level = api.best_level(); level > 0; level--) {
        if ((library = open_level(folder, level)) != NULL) {
            bind_all(library, folder);
            break;
        }
    }
    api.loaded = 1;
}

/* Empty if all went well. The index counts from 1, and is 0 if the fault is no single cell's. */
static mxArray *fault_of(int32_t status, const wpmec_error *error)
{
    if (status == WPMEC_OK) {
        return mxCreateDoubleMatrix(0, 0, mxREAL);
    }
    const char *fields[] = {"identifier", "message", "parameter", "index"};
    mxArray *fault = mxCreateStructMatrix(1, 1, 4, fields);
    mxSetField(fault, 0, "identifier", mxCreateString(status == WPMEC_BAD_INPUT ? "wpmec:badInput" : "wpmec:failed"));
    mxSetField(fault, 0, "message", mxCreateString(error->message));
    mxSetField(fault, 0, "parameter", mxCreateString(error->parameter));
    mxSetField(fault, 0, "index", mxCreateDoubleScalar((double)(error->index + 1)));
    return fault;
}

static int32_t length_of(const mxArray *list)
{
    return (int32_t)mxGetNumberOfElements(list);
}

/* What is not text becomes null. */
static const char **texts_of(const mxArray *list)
{
    const char **texts = mxCalloc(length_of(list) + 1, sizeof *texts);
    for (int32_t at = 0; at < length_of(list); at++) {
        const mxArray *item = mxGetCell(list, at);
        texts[at] = item && mxIsChar(item) ? utf8(item) : NULL;
    }
    return texts;
}

static wpmec_column *inputs_of(const mxArray *list, size_t count)
{
    wpmec_column *inputs = mxCalloc(length_of(list) + 1, sizeof *inputs);
    for (int32_t at = 0; at < length_of(list); at++) {
        const mxArray *item = mxGetCell(list, at);
        size_t cells = mxGetNumberOfElements(item);
        if (!mxIsDouble(item) || mxIsComplex(item) || mxIsSparse(item) || (cells != 1 && cells != count)) {
            mexErrMsgIdAndTxt("wpmec:failed", "An input is not a full array of doubles of the right size.");
        }
        inputs[at] = (wpmec_column){mxGetPr(item), cells != 1};
    }
    return inputs;
}

static void solve(mxArray *results[], const mxArray *arguments[])
{
    const char **parameters = texts_of(arguments[0]), **columns = texts_of(arguments[2]), **settings = texts_of(arguments[3]);
    int32_t parameter_count = length_of(arguments[0]), column_count = length_of(arguments[2]);
    double carrier = mxGetScalar(arguments[4]);
    size_t count = (size_t)mxGetScalar(arguments[5]);
    wpmec_column *inputs = inputs_of(arguments[1], count), *outputs = mxCalloc(column_count + 1, sizeof *outputs);
    results[0] = mxCreateCellMatrix(1, column_count);
    for (int32_t at = 0; at < column_count; at++) {
        mxArray *output = mxCreateDoubleMatrix(count, 1, mxREAL);
        outputs[at] = (wpmec_column){mxGetPr(output), 1};
        mxSetCell(results[0], at, output);
    }

    /* An mx function that fails does not return, so none is called while the solver is open. */
    wpmec_solver *solver;
    wpmec_error error;
    char notes[16384] = "";
    int32_t status = api.open(parameters, parameter_count, columns, column_count, settings[0], settings[1], settings[2],
                              settings[3], carrier, &solver, &error);
    if (status == WPMEC_OK) {
        snprintf(notes, sizeof notes, "%s", api.notes(solver));
        status = api.solve(solver, inputs, outputs, 0, (int64_t)count, &error);
        api.close(solver);
    }
    results[1] = fault_of(status, &error);
    results[2] = mxCreateString(notes);
}

void mexFunction(int result_count, mxArray *results[], int argument_count, const mxArray *arguments[])
{
    if (!api.loaded && argument_count > 0) {
        load_best(utf8(arguments[0]));
    }
    if (argument_count == 1) {
        results[0] = mxCreateString(api.describe());
    } else if (argument_count == 3 && result_count == 2) {
        double value = 0;
        wpmec_error error;
        results[1] = fault_of(api.parse(utf8(arguments[1]), utf8(arguments[2]), &value, &error), &error);
        results[0] = mxCreateDoubleScalar(value);
    } else if (argument_count == 7 && result_count == 3) {
        solve(results, arguments + 1);
    } else {
        mexErrMsgIdAndTxt("wpmec:notBuilt", "The MEX file does not fit wpmec_solve.m. Run wpmec_build.");
    }
}
