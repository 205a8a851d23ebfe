using System.Numerics;
using Cfr.Engine.Hedging;
using Cfr.Engine.Tests.Oracles;
using Cfr.Engine.Vectors;

namespace Cfr.Engine.Tests;

public class KernelTests
{
    private const int Lanes = 32;

    public static TheoryData<string> Rules => [.. Algorithm.Names, "cfr:prediction=smoothed,memory=0.4", "dcfr:prediction=fitted,weight=1.5"];

    [Theory]
    [MemberData(nameof(Rules))]
    public void Every_width_in_doubles_follows_the_scalar_twin(string algorithm)
    {
        Rule rule = Algorithm.Parse(algorithm).Expand();
        Compare(Kernel.Exact<double, Lanes128<double>>(rule), rule, rounds: 25, 1e-8);
        Compare(Kernel.Exact<double, Lanes256<double>>(rule), rule, rounds: 25, 1e-8);
        Compare(Kernel.Exact<double, Lanes512<double>>(rule), rule, rounds: 25, 1e-8);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Every_width_in_floats_follows_the_scalar_twin(string algorithm)
    {
        Rule rule = Algorithm.Parse(algorithm).Expand();
        Compare(Kernel.Exact<float, Lanes128<float>>(rule), rule, rounds: 4, 2e-3);
        Compare(Kernel.Exact<float, Lanes256<float>>(rule), rule, rounds: 4, 2e-3);
        Compare(Kernel.Exact<float, Lanes512<float>>(rule), rule, rounds: 4, 2e-3);
    }

    private static void Compare<T>(Kernel<T> kernel, Rule rule, int rounds, double tolerance)
        where T : unmanaged, IFloatingPointIeee754<T> => Gen.Select(Gen.Int[2, 6], Gen.Int).ForAll(3, sample =>
        {
            (int actions, Random random) = (sample.Item1, new Random(sample.Item2));
            using var bytes = new Table<byte>(kernel.StateBytes(actions, Lanes));
            using var numbers = new Table<T>(((2 * actions) + 1) * Lanes);
            Rows<byte> state = bytes.Rows(0, 1, (int)bytes.Length);
            Rows<T> all = numbers.Rows(0, (2 * actions) + 1, Lanes), values = all.Slice(0, actions), played = all.Slice(actions, actions), earned = all.Slice(2 * actions, 1);
            ScalarLearner[] twins = [.. Enumerable.Range(0, Lanes).Select(_ => new ScalarLearner(rule, actions))];
            static double[] Column(Rows<T> rows, int lane) => [.. Enumerable.Range(0, rows.Count).Select(row => double.CreateChecked(rows[row][lane]))];
            for (int t = 1; t <= rounds; t++)
            {
                foreach (ref T value in values.All) value = T.CreateChecked(random.NextDouble() - 0.5);
                kernel.Decide(state, played);
                kernel.Observe(Round.Of(rule, t), state, values, played, earned);
                for (int lane = 0; lane < Lanes; lane++)
                {
                    Solves.AssertClose(twins[lane].Decide(), Column(played, lane), tolerance);
                    Assert.Equal(twins[lane].Observe(Column(values, lane)), Column(earned, lane)[0], tolerance);
                }
            }
        });
}
