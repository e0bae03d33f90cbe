// Times FLINT's C library on polynomials over prime fields. The protocol is in docs/development.md.

#include "job.hpp"

#include "fmpz.h"
#include "fmpz_mod.h"
#include "fmpz_mod_poly.h"
#include "fmpz_mod_poly_factor.h"
#include "fmpz_vec.h"
#include "nmod_poly.h"
#include "nmod_poly_factor.h"

#if !FLINT_HAVE_FFT_SMALL
#error "FLINT was configured without its FFT"
#endif

// Stands in for the parts of FLINT that are not built: see xtask/src/bench/flint.rs.
extern "C" void not_compiled() {
    std::cerr << "FLINT called a function outside the modules that were compiled" << std::endl;
    std::abort();
}

using Numbers = std::vector<std::string>;

static std::string text(ulong number) { return std::to_string(number); }

static std::string text(const fmpz& number) {
    std::string digits(fmpz_sizeinbase(&number, 10) + 2, 0);
    return fmpz_get_str(digits.data(), 10, &number);
}

template <class E> static void append(Numbers& answer, const E* numbers, slong count) {
    for (slong i = 0; i < count; i++) answer.push_back(text(numbers[i]));
}

template <class Poly> static void append_factors(Numbers& answer, const Poly* factors, const slong* times, slong count) {
    for (slong i = 0; i < count; i++)
        for (slong copy = 0; copy < times[i]; copy++) {
            answer.push_back(std::to_string(factors[i].length));
            append(answer, factors[i].coeffs, factors[i].length);
        }
}

static double in_one_word(const Job& job, ulong p, Numbers& answer) {
    const auto read = [&](nmod_poly_t poly, const char* key) {
        nmod_poly_init(poly, p);
        slong i = 0;
        if (job.count(key))
            for (const auto& item : items(job, key)) nmod_poly_set_coeff_ui(poly, i++, std::stoull(item));
    };
    nmod_poly_t f, g, result;
    read(f, "f"), read(g, "g"), nmod_poly_init(result, p);
    const std::string& task = job.at("task");
    double seconds;
    if (task == "split") {
        std::vector<ulong> roots(nmod_poly_degree(f));
        seconds = fastest_pass(job, [&] { nmod_poly_find_distinct_nonzero_roots(roots.data(), f); });
        append(answer, roots.data(), roots.size());
    } else if (task == "factor") {
        nmod_poly_factor_t found;
        nmod_poly_factor_init(found);
        seconds = fastest_pass(job, [&] { found->num = 0, nmod_poly_factor(found, f); });
        append_factors(answer, found->p, found->exp, found->num);
        nmod_poly_factor_clear(found);
    } else if (task == "multiply" || task == "gcd") {
        const auto operation = task == "gcd" ? nmod_poly_gcd : nmod_poly_mul;
        seconds = fastest_pass(job, [&] { operation(result, f, g); });
        append(answer, result->coeffs, result->length);
    } else {
        throw std::invalid_argument("in one word, no task is named " + task);
    }
    nmod_poly_clear(f), nmod_poly_clear(g), nmod_poly_clear(result);
    return seconds;
}

static double in_many_words(const Job& job, const fmpz_t p, Numbers& answer) {
    fmpz_mod_ctx_t field;
    fmpz_mod_poly_t f;
    fmpz_mod_poly_factor_t found;
    fmpz_mod_ctx_init(field, p), fmpz_mod_poly_init(f, field), fmpz_mod_poly_factor_init(found, field);
    const Numbers coefficients = items(job, "f");
    const slong len = coefficients.size();
    fmpz* numbers = _fmpz_vec_init(len);
    for (slong i = 0; i < len; i++) {
        fmpz_set_str(numbers + i, coefficients[i].c_str(), 10);
        fmpz_mod_poly_set_coeff_fmpz(f, i, numbers + i, field);
    }
    const std::string& task = job.at("task");
    double seconds;
    if (task == "split") {
        seconds = fastest_pass(job, [&] { fmpz_mod_poly_find_distinct_nonzero_roots(numbers, f, field); });
        append(answer, numbers, len - 1);
    } else if (task == "solve") {
        seconds = fastest_pass(job, [&] { fmpz_mod_poly_roots(found, f, 0, field); });
        for (slong i = 0; i < found->num; i++) fmpz_mod_neg(numbers + i, found->poly[i].coeffs, field);
        append(answer, numbers, found->num);
    } else if (task == "factor") {
        seconds = fastest_pass(job, [&] { found->num = 0, fmpz_mod_poly_factor(found, f, field); });
        append_factors(answer, found->poly, found->exp, found->num);
    } else {
        throw std::invalid_argument("above one word, no task is named " + task);
    }
    _fmpz_vec_clear(numbers, len);
    fmpz_mod_poly_factor_clear(found, field), fmpz_mod_poly_clear(f, field), fmpz_mod_ctx_clear(field);
    return seconds;
}

static void dispatch(const Job& job) {
    fmpz_t p;
    fmpz_init(p);
    fmpz_set_str(p, job.at("p").c_str(), 10);
    Numbers answer;
    std::cout << (fmpz_abs_fits_ui(p) ? in_one_word(job, fmpz_get_ui(p), answer) : in_many_words(job, p, answer)) << ' ';
    for (size_t i = 0; i < answer.size(); i++) std::cout << (i ? "," : "") << answer[i];
    fmpz_clear(p);
}

int main() { serve(FLINT_VERSION " (with its AVX2 FFT)", dispatch); }
