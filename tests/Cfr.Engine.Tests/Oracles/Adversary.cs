using Cfr.Engine.Learning;

namespace Cfr.Engine.Tests.Oracles;

/// <summary>One round as an onlooker sees it.</summary>
internal sealed record Turn(double[] Decision, double[] Loss);

/// <summary>A source of losses from −1 to 1: noise, a cycle that favours some actions, or a reply to the decision itself.</summary>
internal sealed record Adversary(int Kind, int Seed, int Size)
{
    public static Gen<Adversary> Any { get; } = Gen.Select(Gen.Int[0, 3], Gen.Int, Gen.Int[2, 5], (kind, seed, size) => new Adversary(kind, seed, size));

    public List<Turn> Face(Learner learner, int rounds) => Face(() => [.. learner.Next()], loss => learner.Observe(loss), rounds);

    public List<Turn> Face(Func<double[]> decide, Action<double[]> observe, int rounds)
    {
        var random = new Random(Seed);
        double[] Noise() => [.. Enumerable.Range(0, Size).Select(_ => (2 * random.NextDouble()) - 1)];
        double[][] cycle = [Noise(), Noise(), Noise()];
        List<Turn> turns = [];
        for (int t = 0; t < rounds; t++)
        {
            double[] decision = decide(), loss = Kind switch
            {
                0 => Noise(),
                1 => cycle[t % 3],
                2 => [.. decision.Select((_, i) => i == Array.IndexOf(decision, decision.Max()) ? 1.0 : -1)],
                _ => [.. decision.Zip(cycle[0], (share, bias) => Math.Clamp(share + (bias / 2), -1, 1))],
            };
            observe(loss);
            turns.Add(new Turn(decision, loss));
        }
        return turns;
    }
}
