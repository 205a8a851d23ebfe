using Cfr.Engine;
using Cfr.Games.Poker;

namespace Cfr.Games.Studies;

/// <summary>The earlier answers that <see cref="StudySettings.StartFrom"/> has for a study's flops.</summary>
internal sealed class WarmStarts
{
    private readonly Dictionary<ulong, string> pathsByCards = [];

    /// <exception cref="InputException">The path has another tree, or no answer for any flop of the study.</exception>
    public WarmStarts(Study study, string? path)
    {
        if (path is null) return;
        pathsByCards = Directory.Exists(path) ? SolutionsIn(path) : SolutionAt(path);

        StudyFlop shared = study.Flops.FirstOrDefault(flop => pathsByCards.ContainsKey(flop.Cards))
            ?? throw new InputException(
                path,
                $"this has no solution for any flop of {study.Game.Source}",
                "Start from a study's folder or a solution file that shares a flop with it");
        using var earlier = Solution.Open(pathsByCards[shared.Cards]);
        earlier.RequireSameTree(study.GameOf(shared));
    }

    /// <summary>A solver that starts from the earlier answer for this flop, or null if there is none.</summary>
    public Solver? Start(StudyFlop flop, Game game, SolverOptions options)
    {
        if (!pathsByCards.TryGetValue(flop.Cards, out string? path)) return null;
        using var earlier = Solution.Open(path, new SolverOptions { Threads = options.Threads });
        return earlier.Start(game, options);
    }

    private static Dictionary<ulong, string> SolutionsIn(string folder) => StudyFolder.Open(folder).Stored
        .Where(stored => File.Exists(stored.Files.Solution))
        .ToDictionary(stored => stored.Flop.Cards, stored => stored.Files.Solution);

    private static Dictionary<ulong, string> SolutionAt(string path)
    {
        using var solution = Solution.Open(path);
        return solution.Game is PokerGame poker ? new() { [poker.Dealing.Board] = path } : [];
    }
}
