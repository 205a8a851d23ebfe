namespace Cfr.Engine;

/// <summary>How to solve. What is left unset comes from the checkpoint being resumed, or else takes its default.</summary>
public sealed record SolverOptions
{
    /// <summary>The learning rule; <see cref="Algorithm.Default"/> by default.</summary>
    public Algorithm? Algorithm { get; init; }

    /// <summary>Bits a table entry: 64, or for two-player poker also 32 or 16. The default depends on the game.</summary>
    public int? Precision { get; init; }

    /// <summary>How many threads to use; all processors by default. No result depends on it.</summary>
    public int? Threads { get; init; }

    internal Setup SetupFor(Game game) => (Precision ?? game.DefaultPrecision) is (64 or 32 or 16) and int precision
        ? new Setup((Algorithm ?? Algorithm.Default).Expand(precision), precision)
        : throw new InputException("precision", $"tables cannot have {Precision} bits an entry", "Give 64, 32 or 16");
}
