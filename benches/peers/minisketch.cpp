// Times the root finder inside minisketch's `decode`, on its carry-less fields of 32 and 64 bits.

#include <utility>

#include "fields/clmul_4bytes.cpp"
#include "fields/clmul_8bytes.cpp"
#include "job.hpp"

template <class Field> static void split_in(const Job& job) {
    using Poly = std::vector<typename Field::Elem>;
    const auto numbers = items(job, "f");
    const size_t length = job.count("degree") ? std::stoul(job.at("degree")) + 1 : numbers.size();
    std::vector<Poly> polys(numbers.size() / length), roots(polys.size());
    for (size_t i = 0; i < numbers.size(); i++) polys[i / length].push_back(std::stoull(numbers[i]));
    const Field field;
    const auto basis = field.FromSeed(1);
    std::cout << fastest_pass(job, [&] {
        for (size_t i = 0; i < polys.size(); i++) roots[i] = FindRoots(polys[i], basis, field);
    });
    char separator = ' ';
    for (const auto& list : roots)
        for (const auto root : list) std::cout << std::exchange(separator, ',') << root;
}

static void split(const Job& job) {
    const size_t terms = job.count("modulus") ? items(job, "modulus").size() : 0;
    if (terms == 33) split_in<Field32>(job);
    if (terms == 65) split_in<Field64>(job);
}

int main() { serve("as in minisketch-rs " CRATE_VERSION, split); }
