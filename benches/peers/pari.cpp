// Times PARI's C library on one polynomial modulo many primes. The protocol is in docs/development.md.

#include "job.hpp"

#include <pari/pari.h>

static void sieve(const Job& job) {
    const pari_sp start = avma;
    std::vector<ulong> primes, answer;
    for (const auto& item : items(job, "p")) primes.push_back(std::stoull(item));
    const auto coefficients = items(job, "f");
    GEN list = cgetg(coefficients.size() + 1, t_VEC);
    for (size_t i = 0; i < coefficients.size(); i++) gel(list, i + 1) = strtoi(coefficients[i].c_str());
    GEN f = gtopolyrev(list, 0);
    std::cout << fastest_pass(job, [&] {
        answer.clear();
        const pari_sp top = avma;
        for (const ulong p : primes) {
            GEN roots = Flx_roots(ZX_to_Flx(f, p), p);
            vecsmall_sort(roots);
            answer.push_back(lg(roots) - 1);
            answer.insert(answer.end(), roots + 1, roots + lg(roots));
            set_avma(top);
        }
    }) << ' ';
    for (size_t i = 0; i < answer.size(); i++) std::cout << (i ? "," : "") << answer[i];
    set_avma(start);
}

int main() {
    pari_init(1 << 26, 1 << 16);
    const auto part = [](int i) { return std::to_string(itos(gel(pari_version(), i))); };
    serve((part(1) + "." + part(2) + "." + part(3)).c_str(), sieve);
}
