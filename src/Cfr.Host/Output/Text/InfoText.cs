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
        Study? study = game.AsStudy();
        List<string> lines = [.. Heading(game, study), .. CountsByPlayer(game)];
        string combos = study is null ? "Live combos" : "Combos before the flop";
        if (game.Pot is not null && game.AsPoker()?.HandCounts is [int outOfPosition, int inPosition])
            lines.Add($"{combos}: oop {outOfPosition:N0}, ip {inPosition:N0}");
        if (game.AsPoker()?.Flops is [_, ..] flops)
            lines.Add($"{Printable.Count(flops.Count, "flop")}, each in all suits: {string.Join(' ', flops)}");
        if (game.AsPoker() is { IsForPrizes: true })
            lines.Add($"Winning the starting pot is worth {ReportText.Figure(game.PotValue!.Value)} {game.Unit}");

        string? exceededLimit = game.Size.ExceededLimit;
        BigInteger memory = plan.MemoryBytes + MachineMemory.RuntimeBytes;
        if (plan.Grows)
        {
            lines.Add($"Memory to sample it: {Printable.Bytes((double)memory)} at first, and more as sets are met");
            if (!plan.IsMeasured) lines.Add("It is too large to list, so its exploitability cannot be measured.");
            return lines;
        }
        string amount = $"{(exceededLimit is null ? "about" : "at least")} {Printable.Bytes((double)memory)}";
        lines.Add($"Memory to solve it at precision {plan.Precision}: {amount}");
        if (exceededLimit is null && plan.Widened is { } wide)
        {
            string wideAmount = Printable.Bytes((double)(wide.MemoryBytes + MachineMemory.RuntimeBytes));
            lines.Add($"After {plan.WidensAfter:N0} iterations, at precision {wide.Precision}: about {wideAmount}");
        }
        if (exceededLimit is not null)
            lines.Add($"It cannot be solved, as it has {exceededLimit}. {plan.HowToFit}.");
        else if (memory > MachineMemory.Available)
            lines.Add($"This machine has {Printable.Bytes(MachineMemory.Available)}. {plan.HowToFit}.");
        return lines;
    }

    private static string[] Heading(Game game, Study? study)
    {
        if (study is null) return [$"{game.Title}: {Summary(game)}"];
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
