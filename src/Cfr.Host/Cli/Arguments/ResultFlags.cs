using System.CommandLine;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games;
using Cfr.Host.Settings;

namespace Cfr.Host.Cli;

/// <summary>The options that name the files in which a command leaves its strategy.</summary>
internal sealed class ResultFlags
{
    public Option<string> Strategy { get; } = Flags.Text(
        "--strategy", "FILE", "Write the strategy as JSON, or as CSV if FILE ends in .csv");

    public Option<string> Solution { get; } = Flags.Text(
        "--solution", "FILE", "Write a small file that holds the game, the strategy and the report");

    public Option<string> Keep { get; } = Flags.Text(
        "--keep", "flop|turn|river", "The last street that the solution file stores. Default for a flop's solve: turn");

    public Street? KeptStreet(ParseResult parsed)
    {
        if (parsed.GetValue(Keep) is not { } street) return null;
        if (parsed.GetValue(Solution) is not null) return Quantities.Choice<Street>("keep", street);
        throw new InputException("keep", "this option is for a solution file", "Add --solution FILE, or leave it out");
    }

    /// <summary>Checks and locks the files, before the work starts.</summary>
    public ResultFiles Claim(ParseResult parsed, Outputs outputs)
    {
        Street? keep = KeptStreet(parsed);
        string? strategyPath = parsed.GetValue(Strategy);
        string? solutionPath = parsed.GetValue(Solution);
        bool asCsv = strategyPath is not null && Csv.IsNameOfFile(strategyPath);
        return new ResultFiles(
            strategyPath is null ? null : outputs.ClaimForResult(strategyPath),
            asCsv ? StrategyFormat.Csv : StrategyFormat.Json,
            solutionPath is null ? null : outputs.ClaimForSolution(solutionPath),
            keep);
    }
}

/// <summary>The files that <see cref="ResultFlags"/> name. Each may be absent.</summary>
internal sealed record ResultFiles(OutputFile? Strategy, StrategyFormat Format, OutputFile? Solution, Street? Keep)
{
    /// <summary>Refuses a solution file where the plan cannot give one, before the work starts.</summary>
    public void RequireWritable(SolvePlan plan)
    {
        if (Solution is null || plan.IsMeasured) return;
        throw new InputException(
            "solution",
            "a solution file holds a whole strategy, and this game is too large to list",
            "Use --checkpoint or --strategy, which hold the information sets that sampling has met");
    }

    public void WriteStrategy(Solution solution) =>
        Strategy?.Replace(stream => solution.Expand().WriteStrategy(stream, Format));

    public void WriteSolution(Solution solution) => Solution?.Replace(stream => solution.Write(stream, Keep));
}
