/* Tests the library that it is linked with. It writes results to the file that it is given, for .ci/c to compare between
 * levels, and prints the machine's best level. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "wpmec.h"

#define CHECK(holds) ((holds) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #holds), exit(1)))
#define REFUSED(call) (error.message[0] = 0, CHECK((call) == WPMEC_BAD_INPUT && error.message[0]))
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

static wpmec_error error;
static const char *distance[] = {"d_20"}, *rate[] = {"wscr"};

static int32_t open_plain(const char **parameters, int parameter_count, const char **columns, int column_count,
                          wpmec_solver **solver)
{
    return wpmec_open(parameters, parameter_count, columns, column_count, NULL, NULL, NULL, NULL, NAN, solver, &error);
}

static void parsing(void)
{
    double value;
    CHECK(wpmec_parse("bandwidth", "10 kHz", &value, NULL) == WPMEC_OK && value == 1e4);
    REFUSED(wpmec_parse("store_capacity", "1 mJ", &value, &error));
    REFUSED(wpmec_parse(NULL, "1", &value, &error));
    REFUSED(wpmec_parse("p0", NULL, &value, &error));
    REFUSED(wpmec_parse("p0", "1", NULL, &error));
    REFUSED(wpmec_parse("p0", "\xff\xfe", &value, &error));
    REFUSED(wpmec_parse("p0", "2 m", &value, &error));
    CHECK(strcmp(error.parameter, "p0") == 0 && error.index == -1);
    CHECK(wpmec_parse("p0", "", &value, NULL) == WPMEC_BAD_INPUT);

    char long_name[5000] = "";
    memset(long_name, 'x', sizeof long_name - 1);
    REFUSED(wpmec_parse(long_name, "1", &value, &error));
    CHECK(memchr(error.parameter, 0, sizeof error.parameter) && memchr(error.message, 0, sizeof error.message));
}

static void opening(void)
{
    const char *null[] = {NULL}, *twice[] = {"p0", "p0"};
    wpmec_solver *solver = (wpmec_solver *)&error;
    REFUSED(open_plain(NULL, 1, rate, 1, &solver));
    CHECK(solver == NULL);
    REFUSED(open_plain(distance, 1, NULL, 1, &solver));
    REFUSED(open_plain(distance, -1, rate, 1, &solver));
    REFUSED(open_plain(distance, 1, rate, -1, &solver));
    REFUSED(open_plain(null, 1, rate, 1, &solver));
    REFUSED(open_plain(distance, 1, null, 1, &solver));
    REFUSED(open_plain(rate, 1, rate, 1, &solver));
    REFUSED(open_plain(distance, 1, distance, 1, &solver));
    REFUSED(open_plain(twice, 2, rate, 1, &solver));
    REFUSED(open_plain(distance, 1, rate, 1, NULL));
    REFUSED(wpmec_open(NULL, 0, rate, 1, "all", NULL, NULL, NULL, NAN, &solver, &error));
    REFUSED(wpmec_open(NULL, 0, rate, 1, NULL, "best", NULL, NULL, NAN, &solver, &error));
    REFUSED(wpmec_open(NULL, 0, rate, 1, NULL, NULL, "abacus", NULL, NAN, &solver, &error));
    REFUSED(wpmec_open(NULL, 0, rate, 1, NULL, NULL, NULL, "absent.csv", NAN, &solver, &error));
    REFUSED(wpmec_open(NULL, 0, rate, 1, NULL, NULL, NULL, NULL, 915e6, &solver, &error));
    REFUSED(wpmec_open((const char *[]){"store_capacity"}, 1, rate, 1, NULL, NULL, NULL, NULL, NAN, &solver, &error));
    REFUSED(wpmec_open(NULL, 0, rate, 1, NULL, NULL, "{store_capacity: 1 mJ}", NULL, NAN, &solver, &error));
    CHECK(wpmec_notes(NULL) == NULL);
    wpmec_close(NULL);
}

static void solving(void)
{
    double distances[] = {5, 10, NAN}, rates[3] = {0}, reversed[2];
    wpmec_column input = {distances, 1}, output = {rates, 1}, null = {NULL, 1}, backwards = {reversed + 1, -1};
    wpmec_solver *solver;
    CHECK(open_plain(distance, 1, rate, 1, &solver) == WPMEC_OK && strcmp(wpmec_notes(solver), "") == 0);
    REFUSED(wpmec_solve(NULL, &input, &output, 0, 1, &error));
    REFUSED(wpmec_solve(solver, NULL, &output, 0, 1, &error));
    REFUSED(wpmec_solve(solver, &input, NULL, 0, 1, &error));
    REFUSED(wpmec_solve(solver, &null, &output, 0, 1, &error));
    REFUSED(wpmec_solve(solver, &input, &null, 0, 1, &error));
    REFUSED(wpmec_solve(solver, &input, &output, -1, 1, &error));
    REFUSED(wpmec_solve(solver, &input, &output, 0, -1, &error));
    REFUSED(wpmec_solve(solver, &input, &output, 1, INT64_MAX, &error));
    REFUSED(wpmec_solve(solver, &input, &output, 1, 2, &error));
    CHECK(error.index == 2 && strcmp(error.parameter, "d_20") == 0);
    CHECK(wpmec_solve(solver, &input, &output, 0, 3, NULL) == WPMEC_BAD_INPUT);
    CHECK(wpmec_solve(solver, NULL, NULL, 0, 0, &error) == WPMEC_OK);

    CHECK(wpmec_solve(solver, &input, &output, 0, 2, &error) == WPMEC_OK && fabs(rates[1] - 31040.16792) < 1e-4);
    CHECK(wpmec_solve(solver, &input, &backwards, 0, 2, &error) == WPMEC_OK);
    CHECK(reversed[1] == rates[0] && reversed[0] == rates[1]);
    wpmec_close(solver);
}

static void write_results(FILE *file)
{
    enum { CELLS = 1003 };
    const char *schemes[] = {"joint", "relay", "compute", "none", "local"}, *objectives[] = {"sum", "max_min", "proportional"};
    const char *hardware[] = {NULL, "nrf52840", NULL}, *harvesters[] = {NULL, NULL, "examples/data/rectifier.csv"};
    const char *parameters[] = {"d_e1", "d_12", "d_20", "p0"};
    const char *columns[] = {"wscr", "x1", "x2", "t0", "objective_value", "upper_bound", "uncertified"};
    static double values[COUNT(parameters)][CELLS], results[COUNT(columns)][CELLS];
    wpmec_column inputs[COUNT(parameters)], outputs[COUNT(columns)];
    srand(1);
    for (int at = 0; at < COUNT(parameters); at++) {
        inputs[at] = (wpmec_column){values[at], 1};
        for (int cell = 0; cell < CELLS; cell++) {
            values[at][cell] = 1 + 15.0 * rand() / RAND_MAX;
        }
    }
    for (int at = 0; at < COUNT(columns); at++) {
        outputs[at] = (wpmec_column){results[at], 1};
    }

    for (int scheme = 0; scheme < COUNT(schemes); scheme++) {
        for (int objective = 0; objective < COUNT(objectives); objective++) {
            for (int preset = 0; preset < COUNT(hardware); preset++) {
                wpmec_solver *solver;
                CHECK(wpmec_open(parameters, COUNT(parameters), columns, COUNT(columns), schemes[scheme], objectives[objective],
                                 hardware[preset], harvesters[preset], NAN, &solver, &error) == WPMEC_OK);
                CHECK(wpmec_solve(solver, inputs, outputs, 0, CELLS, &error) == WPMEC_OK && results[0][CELLS - 1] > 0);
                CHECK(fwrite(results, sizeof results, 1, file) == 1);
                wpmec_close(solver);
            }
        }
    }
}

int main(int count, char **arguments)
{
    CHECK(count == 2);
    CHECK(wpmec_abi_version() == WPMEC_ABI_VERSION);
    CHECK(strstr(wpmec_describe(), "\"d_20\""));
    parsing();
    opening();
    solving();
    FILE *file = fopen(arguments[1], "wb");
    CHECK(file);
    write_results(file);
    CHECK(fclose(file) == 0);
    printf("%d\n", (int)wpmec_best_level());
    return 0;
}
