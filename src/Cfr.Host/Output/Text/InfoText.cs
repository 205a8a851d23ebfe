using System.Globalization;
using System.Numerics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Games.Poker;

namespace Cfr.Host.Output;

/// <summary>A game's size and memory, for people.</summary>
internal static class InfoText
{
    private const long LargestBoundInFull = 999_999_999_999;

    public static IEnumerable<string> Lines(Game game, SolvePlan plan)
    {
        IEnumerable<string> memory = plan.Grows ? MemoryToSample(plan) : MemoryToSolve(game, plan);
        return [.. Heading(game), .. CountsByPlayer(game), .. PokerLines(game), .. memory];
    }

    private static IEnumerable<string> PokerLines(Game game)
    {
        if (game.AsPoker() is not { } poker) yield break;
        string combos = game.AsStudy() is null ? "Live combos" : "Combos before the flop";
        if (game.Pot is not null && poker.HandCounts is [int outOfPosition, int inPosition])
            yield return $"{combos}: oop {outOfPosition:N0}, ip {inPosition:N0}";
        if (poker.Flops is [_, ..] flops)
            yield return $"{Printable.Count(flops.Count, "flop")}, each in all suits: {string.Join(' ', flops)}";
        if (poker.IsForPrizes)
            yield return $"Winning the starting pot is worth {ReportText.Figure(game.PotValue!.Value)} {game.Unit}";
    }

    private static IEnumerable<string> MemoryToSample(SolvePlan plan)
    {
        yield return $"Memory to sample it: {ProcessSize(plan)} at first, and more as sets are met";
        if (!plan.IsMeasured) yield return "It is too large to list, so its exploitability cannot be measured.";
    }

    private static IEnumerable<string> MemoryToSolve(Game game, SolvePlan plan)
    {
        string heading = $"Memory to solve it at precision {plan.Precision}";
        if (game.Size.ExceededLimit is { } exceededLimit)
        {
            yield return $"{heading}: at least {ProcessSize(plan)}";
            yield return $"It cannot be solved, as it has {exceededLimit}. {plan.HowToFit}.";
            yield break;
        }
        yield return $"{heading}: about {ProcessSize(plan)}";
        if (plan.Widened is { } widened)
        {
            string when = $"After {plan.WidensAfter:N0} iterations";
            yield return $"{when}, at precision {widened.Precision}: about {ProcessSize(widened)}";
        }
        if (plan.MemoryBytes + MachineMemory.RuntimeBytes > MachineMemory.Available)
            yield return $"This machine has {Printable.Bytes(MachineMemory.Available)}. {plan.HowToFit}.";
    }

    private static string ProcessSize(SolvePlan plan) =>
        Printable.Bytes((double)(plan.MemoryBytes + MachineMemory.RuntimeBytes));

    private static string[] Heading(Game game)
    {
        if (game.AsStudy() is not { } study) return [$"{game.Title}: {Summary(game)}"];
        string flops = Printable.Count(study.Flops.Count, "flop");
        return [$"{game.Title}: a study of {flops}, solved one at a time", $"The largest flop: {Summary(game)}"];
    }

    private static string Summary(Game game)
    {
        string players = Printable.Count(game.Players.Count, "player");
        if (game.Size.ExceededLimit is not null) return $"{players}, {LowerBound(game.Size.Leaves)} leaf nodes";
        string leaves = Printable.Count(game.Size.Leaves, "leaf node");
        return $"{players}, {(game.ConstantSum ? "constant" : "general")} sum, {leaves}";
    }

    private static IEnumerable<string> CountsByPlayer(Game game)
    {
        GameSize size = game.Size;
        bool isExact = size.ExceededLimit is null;
        if (!isExact && size.Infosets.All(count => count.IsZero)) return [];

        string TextOf(BigInteger count) => isExact ? $"{count:N0}" : LowerBound(count);
        List<string[]> rows = [["Player", "Information sets", "Sequences"]];
        for (int index = 0; index < game.Players.Count; index++)
        {
            string name = ReportText.PlayerName(game, index + 1);
            rows.Add([name, TextOf(size.Infosets[index]), TextOf(size.Sequences[index])]);
        }
        return Columns.Align(rows);
    }

    /// <summary>A long one is cut to its first two digits, which keeps it a lower bound.</summary>
    private static string LowerBound(BigInteger count)
    {
        if (count <= LargestBoundInFull) return $"at least {count:N0}";
        string digits = count.ToString(CultureInfo.InvariantCulture);
        return $"at least {digits[0]}.{digits[1]}e{digits.Length - 1}";
    }
}
