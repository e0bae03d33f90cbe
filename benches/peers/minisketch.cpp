// Times the root finder inside minisketch's `decode`, on its carry-less field of 64 bits.

#include "fields/clmul_8bytes.cpp"
#include "job.hpp"

static void split(const Job& job) {
    if (!job.count("modulus") || items(job, "modulus").size() != 65) return;
    std::vector<uint64_t> f, roots;
    for (const auto& item : items(job, "f")) f.push_back(std::stoull(item));
    const Field64 field;
    const uint64_t basis = field.FromSeed(1);
    std::cout << fastest_pass(job, [&] { roots = FindRoots(f, basis, field); }) << ' ';
    for (size_t i = 0; i < roots.size(); i++) std::cout << (i ? "," : "") << roots[i];
}

int main() { serve("as in minisketch-rs " CRATE_VERSION, split); }
