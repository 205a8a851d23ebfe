using System.Numerics;
using Cfr.Engine.Learning;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Tests;

/// <summary>The scalar twin is the public learner, for which <see cref="TheoremTests"/> checks the paper's results.</summary>
public class KernelTests
{
    private const int Lanes = 32;

    public static TheoryData<string> Rules => [.. Algorithm.Names, "cfr:prediction=smoothed,memory=0.4", "dcfr:prediction=fitted,weight=1.5", .. FamilyTests.Members.Select(row => row.Data)];

    [Theory]
    [MemberData(nameof(Rules))]
    public void Every_width_in_doubles_follows_the_scalar_twin(string algorithm)
    {
        Rule rule = Algorithm.Parse(algorithm).Expand();
        Compare(Kernel.Exact<double, Lanes128<double>>(rule), algorithm, rounds: 20, 1e-7);
        Compare(Kernel.Exact<double, Lanes256<double>>(rule), algorithm, rounds: 20, 1e-7);
        Compare(Kernel.Exact<double, Lanes512<double>>(rule), algorithm, rounds: 20, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Every_width_in_floats_follows_the_scalar_twin(string algorithm)
    {
        Rule rule = Algorithm.Parse(algorithm).Expand();
        Compare(Kernel.Exact<float, Lanes128<float>>(rule), algorithm, rounds: 4, 2e-3);
        Compare(Kernel.Exact<float, Lanes256<float>>(rule), algorithm, rounds: 4, 2e-3);
        Compare(Kernel.Exact<float, Lanes512<float>>(rule), algorithm, rounds: 4, 2e-3);
    }

    private static void Compare<T>(Kernel<T> kernel, string algorithm, int rounds, double tolerance)
        where T : unmanaged, IFloatingPointIeee754<T> => Gen.Select(Gen.Int[2, 6], Gen.Int).ForAll(3, sample =>
        {
            (int actions, Random random) = (sample.Item1, new Random(sample.Item2));
            using var bytes = new Table<byte>(kernel.StateBytes(actions, Lanes));
            using var numbers = new Table<T>(((2 * actions) + 1) * Lanes);
            Rows<byte> state = bytes.Rows(0, 1, (int)bytes.Length);
            Rows<T> all = numbers.Rows(0, (2 * actions) + 1, Lanes), values = all.Slice(0, actions), played = all.Slice(actions, actions), earned = all.Slice(2 * actions, 1);
            Rule rule = Algorithm.Parse(algorithm).Expand();
            Learner[] twins = [.. Enumerable.Range(0, Lanes).Select(_ => new Learner(DecisionSet.Simplex(actions), Algorithm.Parse(algorithm)))];
            static double[] Column(Rows<T> rows, int lane) => [.. Enumerable.Range(0, rows.Count).Select(row => double.CreateChecked(rows[row][lane]))];
            for (int t = 1; t <= rounds; t++)
            {
                foreach (ref T value in values.All) value = T.CreateChecked(random.NextDouble() - 0.5);
                kernel.Decide(state, played);
                kernel.Observe(Round.Of(rule, t), state, values, played, earned);
                for (int lane = 0; lane < Lanes; lane++)
                {
                    IReadOnlyList<double> expected = twins[lane].Next();
                    Solves.AssertClose([.. expected, expected.Zip(Column(values, lane), (share, value) => share * value).Sum()], [.. Column(played, lane), .. Column(earned, lane)], tolerance);
                    twins[lane].Observe([.. Column(values, lane).Select(value => -value)]);
                }
            }
        });
}
