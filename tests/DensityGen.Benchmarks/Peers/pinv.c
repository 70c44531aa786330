/* UNU.RAN's PINV at its best: the kernels in C, the hints that it needs, xoshiro256++, and a loop that never leaves C. */
#include <math.h>
#include <stdint.h>
#include <string.h>
#include <unuran.h>

static uint64_t a = 0x9E3779B97F4A7C15, b = 0xBF58476D1CE4E5B9, c = 0x94D049BB133111EB, d = 1;
static double data[1000], log_peak;

static double uniform(void *unused)
{
    uint64_t sum = a + d, word = (sum << 23 | sum >> 41) + a, shifted = b << 17;
    c ^= a; d ^= b; b ^= c; a ^= d; c ^= shifted;
    d = d << 45 | d >> 19;
    return ((int64_t)(word >> 12) + 0.5) * 0x1p-52;
}

static double log_posterior(double x)
{
    double sum = 0;
    for (int i = 0; i < 1000; i++) sum -= log(1 + (data[i] - x) * (data[i] - x));
    return sum;
}

static double bell(double x, const UNUR_DISTR *_) { return exp(-x * x / 2); }
static double two_bells(double x, const UNUR_DISTR *_) { return 0.3 * bell((x + 2) / 0.8, _) / 0.8 + 0.7 * bell(x - 1.5, _); }
static double beta(double x, const UNUR_DISTR *_) { return pow(x, 1.7) * pow(1 - x, 5.3); }
static double student(double x, const UNUR_DISTR *_) { return pow(1 + x * x / 3, -2); }
static double gamma_half(double x, const UNUR_DISTR *_) { return exp(-x) / sqrt(x); }
static double planck(double x, const UNUR_DISTR *_) { return x > 0 && x < 700 ? x * x * x / expm1(x) : 0; }
static double posterior(double x, const UNUR_DISTR *_) { return exp(log_posterior(x) - log_peak); }

static const struct { UNUR_FUNCT_CONT *pdf; double min, max, centre; } kernels[] = {
    { bell, -INFINITY, INFINITY, 0 }, { two_bells, -INFINITY, INFINITY, 1.5 }, { beta, 0, 1, 0.25 }, { student, -INFINITY, INFINITY, 0 },
    { gamma_half, 0, INFINITY, 0.5 }, { planck, 0, INFINITY, 2.8 }, { posterior, -INFINITY, INFINITY, 1 },
};

void pinv_data(const double *values)
{
    memcpy(data, values, sizeof data);
    log_peak = log_posterior(1);
    unur_set_default_urng(unur_urng_new(uniform, NULL));
}

UNUR_GEN *pinv_create(int kernel)
{
    UNUR_DISTR *distribution = unur_distr_cont_new();
    unur_distr_cont_set_pdf(distribution, kernels[kernel].pdf);
    unur_distr_cont_set_domain(distribution, kernels[kernel].min, kernels[kernel].max);
    unur_distr_cont_set_center(distribution, kernels[kernel].centre);
    UNUR_GEN *generator = unur_init(unur_pinv_new(distribution));
    unur_distr_free(distribution);
    return generator;
}

void pinv_fill(UNUR_GEN *generator, double *values, int count)
{
    for (int i = 0; i < count; i++) values[i] = unur_sample_cont(generator);
}

void pinv_free(UNUR_GEN *generator) { unur_free(generator); }
