// The yardstick for planematch-weighted: LEMON's weighted blossoms on a given graph. The call alone is timed.
//
//   g++ -O3 -DNDEBUG -std=c++17 lemon_weighted.cpp -o lemon_weighted -llemon
//   ./lemon_weighted GRAPH     (each edge as three little-endian int64: its ends and its weight)
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <vector>

int main(int argc, char** argv) {
    std::ifstream in(argc > 1 ? argv[1] : "", std::ios::binary);
    std::vector<std::array<long, 3>> edges;
    for (std::array<long, 3> edge; in.read(reinterpret_cast<char*>(&edge), sizeof edge);) edges.push_back(edge);
    if (edges.empty()) return std::fputs("usage: lemon_weighted GRAPH\n", stderr), 2;

    auto start = std::chrono::steady_clock::now();
    lemon::SmartGraph graph;
    lemon::SmartGraph::EdgeMap<long> gains(graph);
    for (auto [u, v, weight] : edges) {
        while (graph.maxNodeId() < std::max(u, v)) graph.addNode();
        gains[graph.addEdge(graph.nodeFromId(u), graph.nodeFromId(v))] = -weight;
    }
    lemon::MaxWeightedPerfectMatching matching(graph, gains);
    if (!matching.run()) return std::fputs("no perfect matching\n", stderr), 1;
    std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    std::printf("seconds\t%f\nanswer\t%ld\n", seconds.count(), -matching.matchingWeight());
}
