using System.Numerics;
using Cfr.Engine.Simd;
using Cfr.Engine.Tests.Oracles;

namespace Cfr.Engine.Tests;

/// <summary>Holds the row arithmetic to <see cref="ScalarRows"/>, at every width, in floats and in doubles.</summary>
public class RowMathTests
{
    private const int Cases = 10;

    public static MatrixTheoryData<int, int> WidthsAndPrecisions => new([128, 256, 512], [32, 64]);

    [Theory]
    [MemberData(nameof(WidthsAndPrecisions))]
    public void Values_are_combined_as_by_the_scalar_twin(int width, int precision) =>
        ForAll(width, precision, checks => checks.CheckValues());

    [Theory]
    [MemberData(nameof(WidthsAndPrecisions))]
    public void Sums_grow_as_by_the_scalar_twin(int width, int precision) =>
        ForAll(width, precision, checks => checks.CheckSums());

    [Theory]
    [MemberData(nameof(WidthsAndPrecisions))]
    public void Strategies_and_reach_follow_the_scalar_twin(int width, int precision) =>
        ForAll(width, precision, checks => checks.CheckStrategies());

    [Theory]
    [MemberData(nameof(WidthsAndPrecisions))]
    public void Tiny_numbers_become_zero(int width, int precision) =>
        ForAll(width, precision, checks => checks.CheckTinyNumbers());

    [Theory]
    [MemberData(nameof(WidthsAndPrecisions))]
    public void The_exponential_follows_the_runtimes(int width, int precision) =>
        ForAll(width, precision, checks => checks.CheckExp());

    private static void ForAll(int width, int precision, Action<IChecks> check) => Gen.Int.ForAll(Cases, seed =>
    {
        var random = new Random(seed);
        using IChecks checks = (width, precision) switch
        {
            (128, 32) => new Checks<float, Lanes128<float>>(random),
            (256, 32) => new Checks<float, Lanes256<float>>(random),
            (512, 32) => new Checks<float, Lanes512<float>>(random),
            (128, _) => new Checks<double, Lanes128<double>>(random),
            (256, _) => new Checks<double, Lanes256<double>>(random),
            _ => new Checks<double, Lanes512<double>>(random),
        };
        check(checks);
    });

    private interface IChecks : IDisposable
    {
        void CheckValues();

        void CheckSums();

        void CheckStrategies();

        void CheckTinyNumbers();

        void CheckExp();
    }

    private sealed class Checks<T, TLanes>(Random random) : IChecks
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLanes : unmanaged, ILanes<TLanes, T>
    {
        private const double Keep = 0.75;

        private readonly int actions = random.Next(1, 7);
        private readonly int lanes = TLanes.Count * random.Next(1, 4);
        private readonly List<Table<T>> tables = [];

        private static bool IsFloat => typeof(T) == typeof(float);

        public void CheckValues()
        {
            Rows<T> values = Signed(actions);
            Rows<T> strategy = Weights(actions);
            Rows<T> result = Signed(1);

            RowMath<T, TLanes>.Expect(values, strategy, result);
            AssertLanes(result, lane => [ScalarRows.Expect(Lane(values, lane), Lane(strategy, lane))]);
            RowMath<T, TLanes>.Sum(values, result);
            AssertLanes(result, lane => [Lane(values, lane).Sum()]);
            RowMath<T, TLanes>.Best(values, result);
            AssertLanes(result, lane => [Lane(values, lane).Max()]);
        }

        public void CheckSums()
        {
            Rows<T> values = Signed(actions);
            Rows<T> earned = Signed(1);
            Rows<T> sums = Signed(actions);

            double[][] before = AllLanes(sums);
            RowMath<T, TLanes>.Add(values, sums);
            AssertLanes(sums, lane => ScalarRows.Add(before[lane], Lane(values, lane)));

            before = AllLanes(sums);
            RowMath<T, TLanes>.AddRegrets(values, earned, sums, T.CreateChecked(Keep));
            AssertLanes(
                sums, lane => ScalarRows.AddRegrets(Lane(values, lane), Lane(earned, lane)[0], before[lane], Keep));
        }

        public void CheckStrategies()
        {
            Rows<T> weights = Weights(actions);
            Rows<T> strategy = Signed(actions);
            RowMath<T, TLanes>.Normalise(weights, strategy);
            AssertLanes(strategy, lane => ScalarRows.Normalise(Lane(weights, lane)));

            Rows<T> parent = Weights(1);
            Rows<T> reach = Signed(actions);
            double[] ExpectedReach(int lane) => ScalarRows.Scale(Lane(parent, lane)[0], Lane(strategy, lane));
            RowMath<T, TLanes>.Spread(parent, strategy, reach);
            AssertLanes(reach, ExpectedReach);

            reach = Weights(actions);
            Rows<T> average = Weights(actions);
            double[][] reachBefore = AllLanes(reach);
            double[][] averageBefore = AllLanes(average);
            RowMath<T, TLanes>.AverageAndSpread(parent, strategy, reach, average, T.CreateChecked(Keep));
            AssertLanes(
                average, lane => ScalarRows.Add(ScalarRows.Scale(Keep, averageBefore[lane]), reachBefore[lane]));
            AssertLanes(reach, ExpectedReach);
        }

        public void CheckTinyNumbers()
        {
            double tiny = double.CreateChecked(RowMath<T, TLanes>.Tiny) / 4;
            Rows<T> Tiny(int count) => NewRows(count, () => tiny);
            Rows<T> reach = Tiny(actions);
            Rows<T> laterReach = Tiny(actions);
            Rows<T> average = Tiny(actions);
            Rows<T> regrets = Tiny(actions);

            RowMath<T, TLanes>.Spread(Tiny(1), Weights(actions), reach);
            RowMath<T, TLanes>.AverageAndSpread(Tiny(1), Weights(actions), laterReach, average, T.One);
            RowMath<T, TLanes>.AddRegrets(Tiny(actions), Tiny(1), regrets, T.One);

            foreach (Rows<T> rows in new[] { reach, laterReach, average, regrets })
                Assert.All(rows.All.ToArray(), number => Assert.Equal(T.Zero, number));
        }

        public void CheckExp()
        {
            double least = IsFloat ? -40 : -270;
            for (int i = 0; i < 20; i++)
            {
                // Cubing makes exponents near zero, which matter most, the most common.
                float exponent = (float)(0.99 * least * Math.Pow(random.NextDouble(), 3));
                Assert.Equal(1, Exp(exponent) / Math.Exp(exponent), IsFloat ? 4e-6 : 2e-14);
            }
            Assert.Equal(1, Exp(0));
            Assert.Equal(0, Exp(least - random.NextDouble()));
        }

        public void Dispose() => tables.ForEach(table => table.Dispose());

        /// <summary>The mean over a vector's lanes, all of which get the same exponent.</summary>
        private static double Exp(double exponent)
        {
            TLanes powers = RowMath<T, TLanes>.Exp(RowMath<T, TLanes>.All(exponent));
            return double.CreateChecked(TLanes.Sum(powers)) / TLanes.Count;
        }

        private static double[] Lane(Rows<T> rows, int lane) =>
            [.. Enumerable.Range(0, rows.Count).Select(row => double.CreateChecked(rows[row][lane]))];

        private double[][] AllLanes(Rows<T> rows) => [.. Enumerable.Range(0, lanes).Select(lane => Lane(rows, lane))];

        private void AssertLanes(Rows<T> actual, Func<int, double[]> expected)
        {
            for (int lane = 0; lane < lanes; lane++)
                Solves.AssertClose(expected(lane), Lane(actual, lane), IsFloat ? 1e-6 : 1e-14);
        }

        private Rows<T> Signed(int count) => NewRows(count, () => (2 * random.NextDouble()) - 1);

        /// <summary>Half of these are zero, so that some lanes have no weight at all.</summary>
        private Rows<T> Weights(int count) => NewRows(count, () => random.Next(2) * random.NextDouble());

        private Rows<T> NewRows(int count, Func<double> next)
        {
            var table = new Table<T>(count * lanes);
            tables.Add(table);
            Rows<T> rows = table.Rows(0, count, lanes);
            foreach (ref T number in rows.All)
                number = T.CreateChecked(next());
            return rows;
        }
    }
}
