using System.Numerics;
using Cfr.Engine.Learning;
using Cfr.Engine.Minimizers;
using Cfr.Engine.Simd;
using Cfr.Engine.Storage;

namespace Cfr.Engine.Tests;

/// <summary>
/// The scalar twin is the public learner, for which <see cref="TheoremTests"/> checks the paper's results. Every named
/// potential and every prediction is covered without being listed here.
/// </summary>
public class KernelTests
{
    private const int Lanes = 32;
    private const int RoundsInDoubles = 20;
    private const double ToleranceInDoubles = 1e-7;

    // Rounding errors grow from round to round, so floats follow the twin for only a few.
    private const int RoundsInFloats = 4;
    private const double ToleranceInFloats = 2e-3;

    public static TheoryData<string> Rules =>
    [
        .. Algorithm.Names,
        "cfr:prediction=smoothed,memory=0.4",
        "dcfr:prediction=fitted,weight=1.5",
        .. AlgorithmTests.Algorithms.Select(row => row.Data),
        .. PotentialsWithPredictions.Select(row => row.Data),
    ];

    public static TheoryData<string> PotentialsWithPredictions
    {
        get
        {
            string[] potentials = ["2", "3", "2.5", .. PotentialChoice.Named.Select(choice => choice.Key)];
            TheoryData<string> algorithms = [];
            foreach (string potential in potentials)
            {
                foreach (Prediction prediction in Enum.GetValues<Prediction>())
                    algorithms.Add($"dcfr+:potential={potential},prediction={prediction}");
            }
            return algorithms;
        }
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Every_width_in_doubles_follows_the_scalar_twin(string algorithm)
    {
        foreach (Kernel<double> kernel in EveryWidth<double>(algorithm))
            CheckPlainLoops(kernel, algorithm, RoundsInDoubles, ToleranceInDoubles);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Every_width_in_floats_follows_the_scalar_twin(string algorithm)
    {
        foreach (Kernel<float> kernel in EveryWidth<float>(algorithm))
            CheckPlainLoops(kernel, algorithm, RoundsInFloats, ToleranceInFloats);
    }

    [Theory]
    [MemberData(nameof(PotentialsWithPredictions))]
    [InlineData("dcfr")]
    [InlineData("hedge:step=sqrt,prediction=last")]
    public void The_fused_loops_follow_the_scalar_twin(string algorithm)
    {
        Kernel<double> kernel = Kernel.Exact<double, Lanes256<double>>(RuleOf(algorithm));
        for (int actions = 2; actions <= kernel.MaxFusedActions; actions++)
        {
            using var block = new LearnerBlock<double>(kernel, RuleOf(algorithm), actions, seed: actions);
            FollowTwins(block, block.PlayFused, algorithm, RoundsInDoubles, ToleranceInDoubles);
        }
    }

    [Theory]
    [MemberData(nameof(PotentialsWithPredictions))]
    public void A_checkpoint_holds_all_of_a_state(string algorithm)
    {
        const int Actions = 3;
        Rule rule = RuleOf(algorithm);
        Kernel<float>[] kernels =
        [
            Kernel.Exact<float, Lanes256<float>>(rule),
            Kernel.Compact<Lanes256<float>>(rule, precision: 16),
        ];
        foreach (Kernel<float> kernel in kernels)
        {
            using var saved = new LearnerBlock<float>(kernel, rule, Actions, seed: 1);
            for (int t = 1; t <= RoundsInFloats; t++)
                saved.PlayPlain(t);

            using var restored = new LearnerBlock<float>(kernel, rule, Actions, seed: 1);
            using var bytes = new MemoryStream();
            kernel.Transfer(new SavingStream(bytes), saved.State, Actions, Lanes, used: Lanes);
            bytes.Position = 0;
            kernel.Transfer(new LoadingStream(bytes), restored.State, Actions, Lanes, used: Lanes);
            Assert.Equal(saved.State.All.ToArray(), restored.State.All.ToArray());
        }
    }

    private static Rule RuleOf(string algorithm) => Algorithm.Parse(algorithm).Expand();

    private static Kernel<T>[] EveryWidth<T>(string algorithm)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Rule rule = RuleOf(algorithm);
        return
        [
            Kernel.Exact<T, Lanes128<T>>(rule),
            Kernel.Exact<T, Lanes256<T>>(rule),
            Kernel.Exact<T, Lanes512<T>>(rule),
        ];
    }

    private static void CheckPlainLoops<T>(Kernel<T> kernel, string algorithm, int rounds, double tolerance)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Gen.Select(Gen.Int[2, 6], Gen.Int).ForAll(3, sample =>
        {
            (int actions, int seed) = sample;
            using var block = new LearnerBlock<T>(kernel, RuleOf(algorithm), actions, seed);
            FollowTwins(block, block.PlayPlain, algorithm, rounds, tolerance);
        });
    }

    /// <summary>In every round, each lane must play and earn what a learner of its own does.</summary>
    private static void FollowTwins<T>(
        LearnerBlock<T> block, Action<int> playRound, string algorithm, int rounds, double tolerance)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var twins = new Learner[Lanes];
        for (int lane = 0; lane < Lanes; lane++)
            twins[lane] = new Learner(DecisionSet.Simplex(block.Values.Count), Algorithm.Parse(algorithm));

        for (int t = 1; t <= rounds; t++)
        {
            playRound(t);
            for (int lane = 0; lane < Lanes; lane++)
            {
                double[] values = Column(block.Values, lane);
                IReadOnlyList<double> strategy = twins[lane].Next();
                double earned = strategy.Zip(values, (share, value) => share * value).Sum();
                Solves.AssertClose(strategy, Column(block.Strategy, lane), tolerance);
                Solves.AssertClose([earned], Column(block.Earned, lane), tolerance);

                double[] loss = Array.ConvertAll(values, value => -value);
                twins[lane].Observe(loss);
            }
        }
    }

    private static double[] Column<T>(Rows<T> rows, int lane)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        [.. Enumerable.Range(0, rows.Count).Select(row => double.CreateChecked(rows[row][lane]))];

    /// <summary>A kernel's state and rows, which play rounds on random values.</summary>
    private sealed class LearnerBlock<T>(Kernel<T> kernel, Rule rule, int actions, int seed) : IDisposable
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        private readonly Random random = new(seed);
        private readonly Table<byte> state = new(kernel.StateBytes(actions, Lanes));
        private readonly Table<T> values = new(actions * Lanes);
        private readonly Table<T> strategy = new(actions * Lanes);
        private readonly Table<T> earned = new(Lanes);
        private readonly Table<T> ones = new(Enumerable.Repeat(T.One, Lanes).ToArray());

        public Rows<byte> State => state.Rows(0, 1, (int)state.Length);

        public Rows<T> Values => values.Rows(0, actions, Lanes);

        public Rows<T> Strategy => strategy.Rows(0, actions, Lanes);

        public Rows<T> Earned => earned.Rows(0, 1, Lanes);

        public void PlayPlain(int t)
        {
            DrawValues();
            kernel.Decide(State, Strategy);
            kernel.Observe(Round.Of(rule, t), State, Values, Strategy, Earned);
        }

        /// <summary>Below a parent reach of 1, the actions' reach is the strategy.</summary>
        public void PlayFused(int t)
        {
            DrawValues();
            Rows<T> rowOfOnes = ones.Rows(0, 1, Lanes);
            kernel.DecideAndSpread(State, parent: rowOfOnes, reach: Strategy);
            kernel.DecideAndObserve(Round.Of(rule, t), State, Values, Earned, valueScales: rowOfOnes);
        }

        public void Dispose()
        {
            state.Dispose();
            values.Dispose();
            strategy.Dispose();
            earned.Dispose();
            ones.Dispose();
        }

        private void DrawValues()
        {
            foreach (ref T value in Values.All)
                value = T.CreateChecked(random.NextDouble() - 0.5);
        }
    }

    private sealed class SavingStream(Stream target) : ITableStream
    {
        public void Transfer(Span<byte> bytes) => target.Write(bytes);
    }

    private sealed class LoadingStream(Stream source) : ITableStream
    {
        public void Transfer(Span<byte> bytes) => source.ReadExactly(bytes);
    }
}
