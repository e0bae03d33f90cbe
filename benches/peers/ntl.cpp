// Times NTL. The protocol is in docs/development.md.

#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pXFactoring.h>
#include <NTL/version.h>

#include "job.hpp"

using namespace NTL;

static Vec<ZZ> numbers(const Job& job, const std::string& key) {
    Vec<ZZ> list;
    for (const auto& item : items(job, key)) list.append(conv<ZZ>(item.c_str()));
    return list;
}

template <class E> static void from_number(E& element, const ZZ& number) { conv(element, number); }

static void from_number(ref_GF2 element, const ZZ& number) { element = IsOdd(number); }

static void from_number(GF2E& element, const ZZ& number) {
    GF2X bits;
    for (long i = 0; i < NumBits(number); i++) SetCoeff(bits, i, bit(number, i));
    conv(element, bits);
}

template <class E> static ZZ to_number(const E& element) { return conv<ZZ>(element); }

static ZZ to_number(const GF2E& element) {
    ZZ number;
    for (long i = 0; i <= deg(rep(element)); i++)
        if (IsOne(coeff(rep(element), i))) SetBit(number, i);
    return number;
}

template <class E> static Vec<E> elements(const Job& job, const std::string& key) {
    const Vec<ZZ> list = numbers(job, key);
    Vec<E> converted(INIT_SIZE, list.length());
    for (long i = 0; i < list.length(); i++) from_number(converted[i], list[i]);
    return converted;
}

// Prints the fastest pass of `work`, which leaves its result in `answer`, and that result.
template <class E, class Work> static void reply(const Job& job, const Vec<E>& answer, Work work) {
    std::cout << fastest_pass(job, work) << ' ';
    for (long i = 0; i < answer.length(); i++) std::cout << (i ? "," : "") << to_number(answer[i]);
}

static void sqrt_mod(const Job& job, const ZZ& p) {
    const Vec<ZZ> values = numbers(job, "values");
    Vec<ZZ> roots = values;
    reply(job, roots, [&] {
        for (long i = 0; i < values.length(); i++) SqrRootMod(roots[i], values[i], p);
    });
}

template <class Poly> static void factor(const Job& job) {
    const Poly f = conv<Poly>(elements<typename Poly::coeff_type>(job, "f"));
    Vec<Pair<Poly, long>> factors;
    std::cout << fastest_pass(job, [&] { CanZass(factors, f); });
    const char* separator = " ";
    for (const auto& [g, multiplicity] : factors)
        for (long copy = 0; copy < multiplicity; copy++, separator = ",") {
            std::cout << separator << deg(g) + 1;
            for (long i = 0; i <= deg(g); i++) std::cout << ',' << coeff(g, i);
        }
}

template <class Poly> static void run(const Job& job, const ZZ& order) {
    using E = typename Poly::coeff_type;
    const std::string& task = job.at("task");
    Vec<E> roots;
    if (task == "root") {
        // NTL has no n-th root. Where n divides q - 1, x^n - a splits, as FindRoot requires.
        const Poly power(INIT_MONO, std::stol(job.at("n")));
        const Vec<E> values = roots = elements<E>(job, "values");
        return reply(job, roots, [&] {
            for (long i = 0; i < values.length(); i++) FindRoot(roots[i], power - values[i]);
        });
    }
    if (task == "factor") return factor<Poly>(job);
    const Poly f = conv<Poly>(elements<E>(job, "f"));
    if (task == "any") {
        roots.SetLength(1);
        return reply(job, roots, [&] { FindRoot(roots[0], f); });
    }
    if (task == "split") return reply(job, roots, [&] { FindRoots(roots, f); });
    if (task == "solve") {
        const Poly x(INIT_MONO, 1);
        return reply(job, roots, [&] {
            FindRoots(roots, GCD(f, PowerXMod(order, typename Poly::modulus_type(f)) - x));
        });
    }
    const Poly g = conv<Poly>(elements<E>(job, "g"));
    Poly result;
    if (task == "multiply") return reply(job, result.rep, [&] { mul(result, f, g); });
    if (task == "gcd") return reply(job, result.rep, [&] { GCD(result, f, g); });
    throw std::invalid_argument("no task is named " + task);
}

static void dispatch(const Job& job) {
    // Enough for the longest transform of any job.
    const long fft_two_adicity = 20;
    const ZZ p = numbers(job, "p")[0];
    if (job.count("modulus")) {
        GF2E::init(conv<GF2X>(conv<Vec<GF2>>(numbers(job, "modulus"))));
        run<GF2EX>(job, GF2E::cardinality());
    } else if (job.at("task") == "root" && job.at("n") == "2") {
        sqrt_mod(job, p);
    } else if (job.at("task") == "factor" && p == 2) {
        factor<GF2X>(job);
    } else if (NumBits(p) <= NTL_SP_NBITS) {
        if (NumTwos(p - 1) >= fft_two_adicity) zz_p::UserFFTInit(conv<long>(p));
        else zz_p::init(conv<long>(p));
        run<zz_pX>(job, p);
    } else {
        ZZ_p::init(p);
        run<ZZ_pX>(job, p);
    }
}

int main() { serve(NTL_VERSION, dispatch); }
