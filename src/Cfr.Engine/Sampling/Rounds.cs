using System.Runtime.InteropServices;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Sampling;

/// <summary>
/// Divides the iterations into batches, within which no strategy changes. At the end of a batch, a round of the
/// learning rule ends for every player or, with alternating updates, for the next player in turn. All of this depends
/// on the count of iterations alone.
/// </summary>
internal sealed class Rounds(Rule rule, int players)
{
    // Discounts are kept as logarithms, which must stay finite.
    private const double LeastDiscount = 1e-300;

    private readonly Progress[] progress = new Progress[players];
    private Batch batch;

    /// <summary>The current batch, counted from 1.</summary>
    public long BatchNumber => batch.Number + 1;

    /// <summary>The last iteration of the current batch.</summary>
    public long BatchEnd => batch.IterationsBefore + BatchSize;

    private long BatchSize => rule.Batch ?? BatchNumber;

    /// <summary>Ends the batch, and gives each player's round that ends with it, or null if that goes on.</summary>
    public void EndBatch(SampledRound?[] endedRounds)
    {
        for (int player = 0; player < players; player++)
        {
            bool hasTurn = rule.Updates == Updates.Simultaneous || batch.Number % players == player;
            endedRounds[player] = hasTurn ? EndRound(ref progress[player]) : null;
        }
        batch = new Batch(batch.Number + 1, IterationsBefore: BatchEnd);
    }

    public void Transfer(ITableStream stream)
    {
        stream.Transfer(MemoryMarshal.AsBytes(new Span<Batch>(ref batch)));
        stream.Transfer(MemoryMarshal.AsBytes(progress.AsSpan()));
    }

    private SampledRound EndRound(ref Progress player)
    {
        long number = player.Rounds + 1;
        var round = Round.Of(rule, number);
        Discounts before = player.Discounts;

        // The + rule leaves no negative regret to discount later.
        var after = new Discounts(
            before.LogPositive + Math.Log(Math.Max(round.KeepPositive, LeastDiscount)),
            rule.Plus ? 0 : before.LogNegative + Math.Log(Math.Max(round.KeepNegative, LeastDiscount)));
        long iterations = BatchEnd - player.Iterations;
        player = new Progress(number, BatchEnd, after);
        return new SampledRound(number, iterations, round, before, after);
    }

    /// <summary>The current batch, counted from 0.</summary>
    private readonly record struct Batch(long Number, long IterationsBefore);

    /// <summary>A player's rounds so far, with their iterations and their discounts.</summary>
    private readonly record struct Progress(long Rounds, long Iterations, Discounts Discounts);
}

/// <summary>A round of one player's learners.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Iterations">How many samples its sums are of.</param>
/// <param name="Round">Its own discounts.</param>
/// <param name="Before">Those of all earlier rounds.</param>
/// <param name="After">Those of all rounds, this one included.</param>
internal readonly record struct SampledRound(
    long Number, long Iterations, Round Round, Discounts Before, Discounts After);
