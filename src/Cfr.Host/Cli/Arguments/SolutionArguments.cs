using System.CommandLine;
using Cfr.Engine;
using Cfr.Games;

namespace Cfr.Host.Cli;

/// <summary>
/// The files with which a command names a strategy: a solution file alone, or a game and then a solution file, a
/// checkpoint or a strategy file.
/// </summary>
internal sealed class SolutionArguments(Terminal terminal, bool defaultsToUniform = false)
{
    public Argument<string> First { get; } = new("GAME") { Description = "A game file, or a solution file alone" };

    public Argument<string?> Second { get; } = new("SOLUTION")
    {
        Description = "A solution file, a checkpoint or a strategy file"
            + (defaultsToUniform ? ". Default: the uniform strategy" : ""),
        Arity = ArgumentArity.ZeroOrOne,
    };

    /// <summary>Opens what the arguments name.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="options">How to open it.</param>
    /// <param name="check">Sees the game first, since a large checkpoint takes a while to open.</param>
    public Solution Open(ParseResult parsed, SolverOptions options, Action<Game>? check = null) =>
        Open(parsed.GetRequiredValue(First), parsed.GetValue(Second), options, check);

    public Solution Open(string first, string? second, SolverOptions options, Action<Game>? check = null)
    {
        StudyArguments.RefuseFolder(second ?? first);
        if (second is null && Solution.IsSolutionFile(first)) return Solution.Open(first, options);

        Game game = terminal.Load(first);
        check?.Invoke(game);
        if (second is not null || defaultsToUniform) return Solution.Open(game, second, options);
        throw new InputException(
            first,
            "this is a game, and no strategy is named",
            "Name its solution file, checkpoint or strategy file after it");
    }

    public string[] Paths(ParseResult parsed)
    {
        string first = parsed.GetRequiredValue(First);
        return parsed.GetValue(Second) is { } second ? [first, second] : [first];
    }
}
