using Cfr.Engine.SequenceForm;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Tests;

public class SparseProductTests
{
    private const int OperandCount = 64;

    private static readonly int[] RowsOfParts = [8, 24, 16];

    [Fact]
    public void Every_vector_width_matches_a_plain_sum_over_the_terms() => Gen.Int.ForAll(50, seed =>
    {
        var random = new Random(seed);
        Term[] terms = RandomTerms(random);
        double[] operands = [.. Enumerable.Range(0, OperandCount).Select(_ => random.NextDouble())];
        double[] expected = new double[RowsOfParts.Sum()];
        foreach (Term term in terms)
            expected[term.Row] += term.Coefficient * operands[term.Column];

        using SparseProduct matrix = SparseProductBuilder.Build(terms, RowsOfParts, OperandCount);
        double[] actual = Multiply<Lanes128<double>>(matrix, operands);
        Solves.AssertClose(expected, actual, 1e-12);
        Assert.Equal(actual, Multiply<Lanes256<double>>(matrix, operands));
        Assert.Equal(actual, Multiply<Lanes512<double>>(matrix, operands));
    });

    /// <summary>Runs down a column or a diagonal, some of one term only, so that every kind of step occurs.</summary>
    private static Term[] RandomTerms(Random random)
    {
        const int LongestRun = 10;
        List<Term> terms = [];
        for (int run = 0; run < 30; run++)
        {
            int length = random.Next(1, LongestRun + 1);
            int firstRow = random.Next(RowsOfParts.Sum() - length + 1);
            int firstColumn = random.Next(Padding.Width, OperandCount - Padding.Width - LongestRun);
            int columnsPerRow = random.Next(2);
            for (int i = 0; i < length; i++)
                terms.Add(new Term(firstRow + i, firstColumn + (columnsPerRow * i), random.NextDouble() - 0.5));
        }
        return [.. terms];
    }

    private static double[] Multiply<TLanes>(SparseProduct matrix, double[] operands)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        using var operandTable = new Table<double>(operands);
        using var partResult = new Table<double>(RowsOfParts.Max());
        List<double> result = [];
        foreach ((int part, int rows) in RowsOfParts.Index())
        {
            SparseProductKernel<TLanes>.Multiply(matrix, part, operandTable, partResult.Rows(0, 1, rows));
            result.AddRange(partResult.Span(0, rows));
        }
        return [.. result];
    }
}
