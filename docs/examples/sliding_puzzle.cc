#include <mrgraph/astar.h>
#include <mrgraph/graph/implicit_graph.h>

#include <cstdlib>
#include <iostream>
#include <string>

// A board is its nine places, row by row.
int steps_between(int a, int b) { return std::abs(a / 3 - b / 3) + std::abs(a % 3 - b % 3); }

int main() {
  auto moves = mrgraph::implicit_graph<std::string, int>([](const std::string& board, auto arc) {
    const int gap = static_cast<int>(board.find('_'));
    for (int place = 0; place < 9; ++place) {
      if (steps_between(place, gap) != 1) continue;
      std::string next = board;
      std::swap(next[gap], next[place]);
      arc(next, 1);
    }
  });
  auto manhattan = [](const std::string& board, const std::string& goal) {
    int steps = 0;
    for (int place = 0; place < 9; ++place) {
      if (board[place] != '_')
        steps += steps_between(place, static_cast<int>(goal.find(board[place])));
    }
    return steps;
  };
  mrgraph::AStar search(moves, manhattan);
  const std::string hardest = "8672543_1";
  std::cout << search.route(hardest, "12345678_")->distance << " moves\n";  // Prints: 31 moves
}
