using Cfr.Engine.PublicTree.Model;

namespace Cfr.Engine.PublicTree.Schedule;

/// <summary>An end of play, perhaps with the one beside it where the same player gives up instead.</summary>
internal sealed record Ending(Place At, PublicNode.End Stakes)
{
    public PairedFold? Beside { get; init; }
}

/// <summary>
/// An end without a swing that is valued in the sweep of its neighbour, for a fraction of the cost of its own. The player who
/// concedes faces the same reach at both, and the other player needs only the sum of both, which goes to <paramref name="SumRow"/>.
/// </summary>
internal sealed record PairedFold(int Player, Place At, PublicNode.End Stakes, int SumRow);

/// <summary>How a batch's concessions bear on the player whose values are wanted.</summary>
internal enum Conceder { Nobody, Self, Opponent }

/// <summary>One player's sweep over a batch of endings, one to a lane. Those with a concession come first.</summary>
internal sealed class TerminalBatch
{
    private TerminalBatch(Ending[] lanes, int player, int width)
    {
        PairedFold[] beside = [.. lanes.Select(lane => lane.Beside).OfType<PairedFold>()];
        Conceder = beside.Length == 0 ? Conceder.Nobody : beside[0].Player == player ? Conceder.Self : Conceder.Opponent;
        Swings = lanes.Any(lane => lane.Stakes.First.Swing != 0);
        Reach = [.. lanes.Select(lane => lane.At.Reach(1 - player))];
        Values = [.. lanes.Select(lane => Conceder == Conceder.Opponent ? lane.Beside?.SumRow ?? lane.At.Value : lane.At.Value)];
        Conceded = [.. beside.Select(end => Conceder == Conceder.Self ? end.At.Value : end.At.Reach(1 - player))];
        Stakes = new float[4 * width];
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            (Stake stake, double conceded) = (lanes[lane].Stakes.For(player), lanes[lane].Beside?.Stakes.For(player).Level ?? 0);
            (Stakes[lane], Stakes[width + lane], Stakes[(2 * width) + lane]) = ((float)stake.Level, (float)stake.Swing, (float)conceded);
            Stakes[(3 * width) + lane] = conceded == 0 ? 0 : (float)(conceded / (stake.Level - stake.Swing));
        }
    }

    public Conceder Conceder { get; }

    public bool Swings { get; }

    /// <summary>The rows of the opponent's reach.</summary>
    public int[] Reach { get; }

    public int[] Values { get; }

    /// <summary>For each concession, the row of its values if it is the player's own, and else of the opponent's reach.</summary>
    public int[] Conceded { get; }

    /// <summary>Four batches: the level, the swing, what a concession pays, and that over what a loss pays.</summary>
    public float[] Stakes { get; }

    /// <summary>For each player, the sweeps that cover these endings. No batch mixes the two players' concessions, and others fill the gaps.</summary>
    public static TerminalBatch[][] Of(List<Ending> endings, int width)
    {
        var plain = new Queue<Ending>(endings.Where(ending => ending.Beside is null).OrderBy(ending => ending.Stakes.First.Swing == 0));
        List<Ending[]> batches = [.. endings.Where(ending => ending.Beside is not null).GroupBy(ending => ending.Beside!.Player).SelectMany(alike => alike.Chunk(width))
            .Select(batch => (Ending[])[.. batch, .. Enumerable.Range(0, Math.Min(width - batch.Length, plain.Count)).Select(_ => plain.Dequeue())])];
        batches.AddRange(plain.Chunk(width));
        return [.. Enumerable.Range(0, 2).Select(player => batches.Select(batch => new TerminalBatch(batch, player, width)).ToArray())];
    }
}
