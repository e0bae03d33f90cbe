// What the C++ peers share. The protocol is in docs/development.md.

#include <algorithm>
#include <chrono>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

using Job = std::map<std::string, std::string>;

inline std::vector<std::string> items(const Job& job, const std::string& key) {
    std::vector<std::string> list;
    std::istringstream text(job.at(key));
    for (std::string item; std::getline(text, item, ',');) list.push_back(item);
    return list;
}

// The seconds of the fastest pass of `work`.
template <class Work> double fastest_pass(const Job& job, Work work) {
    using Clock = std::chrono::steady_clock;
    const double budget = std::stod(job.at("budget"));
    double spent = 0, fastest = 1e9;
    do {
        const auto start = Clock::now();
        work();
        const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
        fastest = std::min(fastest, seconds);
        spent += seconds;
    } while (spent < budget);
    return fastest;
}

// Prints the version, then a line for each job: what `answer` prints, which may be nothing.
inline void serve(const char* version, void answer(const Job&)) {
    std::ios::sync_with_stdio(false);
    std::cout << version << std::endl;
    for (std::string line; std::getline(std::cin, line);) {
        Job job;
        std::istringstream pairs(line);
        for (std::string key, value; std::getline(pairs >> std::ws, key, '=') && pairs >> value;)
            job[key] = value;
        answer(job);
        std::cout << std::endl;
    }
}
