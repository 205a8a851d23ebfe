using Cfr.Engine.Learning;

namespace Cfr.Engine.Tests.Oracles;

/// <summary>The decision and the loss of one round.</summary>
internal sealed record PlayedRound(double[] Decision, double[] Loss);

internal enum AdversaryKind
{
    /// <summary>Independent random losses.</summary>
    Noise,

    /// <summary>A few random losses in turn, which favours some actions.</summary>
    Cycle,

    /// <summary>The worst loss for the decision's largest coordinate, and the best for the others.</summary>
    AgainstLargest,

    /// <summary>The decision itself as the loss, with a fixed bias.</summary>
    Proportional,
}

/// <summary>A source of losses from −1 to 1, for decisions with <paramref name="Size"/> coordinates.</summary>
internal sealed record Adversary(AdversaryKind Kind, int Seed, int Size)
{
    public static Gen<Adversary> Any { get; } = Gen.Select(
        Gen.Int[0, (int)AdversaryKind.Proportional],
        Gen.Int,
        Gen.Int[2, 5],
        (kind, seed, size) => new Adversary((AdversaryKind)kind, seed, size));

    /// <summary>Plays against a learner, which is shown each loss times <paramref name="sign"/>.</summary>
    public List<PlayedRound> Play(Learner learner, int rounds, int sign = 1)
    {
        var random = new Random(Seed);
        double[] Noise() => [.. Enumerable.Range(0, Size).Select(_ => (2 * random.NextDouble()) - 1)];

        double[][] cycle = [Noise(), Noise(), Noise()];
        List<PlayedRound> played = [];
        for (int t = 0; t < rounds; t++)
        {
            double[] decision = [.. learner.Next()];
            double[] loss = Kind switch
            {
                AdversaryKind.Noise => Noise(),
                AdversaryKind.Cycle => cycle[t % cycle.Length],
                AdversaryKind.AgainstLargest => AgainstLargest(decision),
                _ => [.. decision.Zip(cycle[0], (share, bias) => Math.Clamp(share + (bias / 2), -1, 1))],
            };
            learner.Observe([.. loss.Select(entry => sign * entry)]);
            played.Add(new PlayedRound(decision, loss));
        }
        return played;
    }

    private static double[] AgainstLargest(double[] decision)
    {
        int largest = Array.IndexOf(decision, decision.Max());
        return [.. decision.Select((_, i) => i == largest ? 1.0 : -1.0)];
    }
}
