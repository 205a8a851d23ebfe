using Cfr.Engine.Simd;

namespace Cfr.Engine.SequenceForm;

/// <summary>
/// A sparse matrix that is stored for multiplication with the operands, by <see cref="SparseProductKernel{TLanes}"/>.
/// Its rows are cut into parts, which are multiplied one at a time, and each part into slices of eight rows.
/// </summary>
/// <remarks>
/// The terms of a slice are grouped into vector steps of eight coefficients, one for each row. A column step multiplies
/// them all with one operand, and a diagonal step with eight neighbouring operands. Terms that fit neither kind are
/// done one by one, which is faster than a gather.
/// </remarks>
internal sealed class SparseProduct : IDisposable
{
    public const int SliceRows = Padding.Width;

    /// <summary>Where each part starts in the other tables, and then where the last one ends.</summary>
    public required PartStart[] PartStarts { get; init; }

    public required Table<Slice> Slices { get; init; }

    /// <summary>For each slice in turn, its column steps and then its diagonal steps.</summary>
    public required Table<VectorStep> Steps { get; init; }

    /// <summary>The steps' coefficients. Games repeat the same eight many times, so steps share them.</summary>
    public required Table<double> Coefficients { get; init; }

    /// <summary>The terms that are in no step. Their rows count from the start of their part.</summary>
    public required Table<Term> ScalarTerms { get; init; }

    /// <summary>The number of vector steps and scalar terms in a part, as a measure of its time.</summary>
    public long OperationCount(int part)
    {
        PartStart start = PartStarts[part];
        PartStart end = PartStarts[part + 1];
        return end.Step - start.Step + (end.ScalarTerm - start.ScalarTerm);
    }

    public void Dispose()
    {
        Slices.Dispose();
        Steps.Dispose();
        Coefficients.Dispose();
        ScalarTerms.Dispose();
    }

    public readonly record struct PartStart(int Slice, int Step, int ScalarTerm);

    /// <summary>How many steps of each kind a slice has.</summary>
    public readonly record struct Slice(int ColumnSteps, int DiagonalSteps);

    /// <summary>The step's operand, or the first of its eight, and the first of its eight coefficients.</summary>
    public readonly record struct VectorStep(uint Column, uint FirstCoefficient);
}

/// <summary>One entry of a sparse matrix: result[Row] += Coefficient × operands[Column].</summary>
internal readonly record struct Term(int Row, int Column, double Coefficient);
