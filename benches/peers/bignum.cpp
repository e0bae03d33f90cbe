// Times the system's libgmp or OpenSSL, as named on the command line, in a prime field.

#include <gmpxx.h>
#include <openssl/bn.h>
#include <openssl/crypto.h>

#include <memory>

#include "job.hpp"

template <class T, class Write>
static void reply(double seconds, const std::vector<T>& answer, Write write) {
    std::cout << seconds << ' ';
    for (size_t i = 0; i < answer.size(); i++) std::cout << (i ? "," : "") << write(answer[i]);
}

template <class T, class Symbol>
static void legendre(const Job& job, const std::vector<T>& values, Symbol symbol) {
    std::vector<int> symbols(values.size());
    const double seconds = fastest_pass(job, [&] {
        std::transform(values.begin(), values.end(), symbols.begin(), symbol);
    });
    reply(seconds, symbols, [](int symbol) { return symbol == 1; });
}

static void gmp(const Job& job) {
    const auto texts = items(job, "values");
    const std::vector<mpz_class> values(texts.begin(), texts.end());
    const mpz_class p(job.at("p")), exponent = (p + 1) / 4;
    if (job.at("task") == "legendre")
        return legendre(job, values,
                        [&](auto& a) { return mpz_jacobi(a.get_mpz_t(), p.get_mpz_t()); });
    // GMP has no modular square root but this power.
    if (p % 4 != 3) return;
    auto roots = values;
    const double seconds = fastest_pass(job, [&] {
        for (size_t i = 0; i < values.size(); i++)
            mpz_powm(roots[i].get_mpz_t(), values[i].get_mpz_t(), exponent.get_mpz_t(),
                     p.get_mpz_t());
    });
    reply(seconds, roots, [](auto& root) { return root.get_str(); });
}

using Big = std::shared_ptr<BIGNUM>;

static Big big(const std::string& text) {
    BIGNUM* number = nullptr;
    BN_dec2bn(&number, text.c_str());
    return Big(number, BN_free);
}

static std::string decimal(const Big& number) {
    const std::shared_ptr<char> text(BN_bn2dec(number.get()), [](char* s) { OPENSSL_free(s); });
    return text.get();
}

static void openssl(const Job& job) {
    static BN_CTX* const scratch = BN_CTX_new();
    static BN_MONT_CTX* const montgomery = BN_MONT_CTX_new();
    std::vector<Big> values, roots;
    for (const auto& text : items(job, "values")) {
        values.push_back(big(text));
        roots.push_back(big("0"));
    }
    const Big p = big(job.at("p")), exponent = big("1");
    if (job.at("task") == "legendre")
        return legendre(job, values,
                        [&](auto& a) { return BN_kronecker(a.get(), p.get(), scratch); });
    const auto time = [&](auto sqrt) {
        return fastest_pass(job, [&] {
            for (size_t i = 0; i < values.size(); i++) sqrt(roots[i].get(), values[i].get());
        });
    };
    if (BN_mod_word(p.get(), 4) != 3) {
        const auto sqrt = [&](BIGNUM* root, BIGNUM* a) { BN_mod_sqrt(root, a, p.get(), scratch); };
        return reply(time(sqrt), roots, decimal);
    }
    BN_MONT_CTX_set(montgomery, p.get(), scratch);
    BN_add(exponent.get(), exponent.get(), p.get());
    BN_rshift(exponent.get(), exponent.get(), 2);
    // The constant-time power has assembly of its own, which is the faster at some sizes.
    double seconds = 1e9;
    for (const auto power : {BN_mod_exp_mont, BN_mod_exp_mont_consttime})
        seconds = std::min(seconds, time([&](BIGNUM* root, BIGNUM* a) {
            power(root, a, exponent.get(), p.get(), scratch, montgomery);
        }));
    reply(seconds, roots, decimal);
}

int main(int, char** arguments) {
    if (std::string(arguments[1]) == "libgmp") serve(gmp_version, gmp);
    else serve(OpenSSL_version(OPENSSL_VERSION_STRING), openssl);
}
