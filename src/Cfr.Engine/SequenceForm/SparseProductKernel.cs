using System.Diagnostics;
using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;
using static Cfr.Engine.SequenceForm.SparseProduct;

namespace Cfr.Engine.SequenceForm;

/// <summary>Multiplies a <see cref="SparseProduct"/> with the operands.</summary>
internal static unsafe class SparseProductKernel<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary>result[row] = Σ coefficient × operands[column], over the terms of each row of one part.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Multiply(SparseProduct matrix, int part, Table<double> operands, Rows<double> result)
    {
        PartStart start = matrix.PartStarts[part];
        PartStart end = matrix.PartStarts[part + 1];
        Debug.Assert((end.Slice - start.Slice) * SliceRows == result.Count * result.Lanes);

        StoreVectorSteps(matrix, start, end, operands.Start, result.Start);
        AddScalarTerms(matrix, start, end, operands.Start, result.Start);
    }

    [MethodImpl(Jit.Inline)]
    private static void StoreVectorSteps(
        SparseProduct matrix, PartStart start, PartStart end, double* operands, double* result)
    {
        int width = TLanes.Count;
        double* allCoefficients = matrix.Coefficients.Start;
        VectorStep* step = matrix.Steps.Start + start.Step;
        Slice* endSlice = matrix.Slices.Start + end.Slice;
        for (Slice* slice = matrix.Slices.Start + start.Slice; slice < endSlice; slice++)
        {
            // The eight rows of a slice are one, two or four vectors. The JIT drops the sums that this width lacks.
            TLanes sum0 = default;
            TLanes sum1 = default;
            TLanes sum2 = default;
            TLanes sum3 = default;

            for (VectorStep* endStep = step + slice->ColumnSteps; step < endStep; step++)
            {
                double* coefficients = allCoefficients + step->FirstCoefficient;
                var operand = TLanes.All(operands[step->Column]);
                sum0 = TLanes.MultiplyAdd(operand, Load(coefficients, 0), sum0);
                if (width <= 4) sum1 = TLanes.MultiplyAdd(operand, Load(coefficients, 1), sum1);
                if (width == 2) sum2 = TLanes.MultiplyAdd(operand, Load(coefficients, 2), sum2);
                if (width == 2) sum3 = TLanes.MultiplyAdd(operand, Load(coefficients, 3), sum3);
            }

            for (VectorStep* endStep = step + slice->DiagonalSteps; step < endStep; step++)
            {
                double* coefficients = allCoefficients + step->FirstCoefficient;
                double* neighbours = operands + step->Column;
                sum0 = TLanes.MultiplyAdd(Load(neighbours, 0), Load(coefficients, 0), sum0);
                if (width <= 4) sum1 = TLanes.MultiplyAdd(Load(neighbours, 1), Load(coefficients, 1), sum1);
                if (width == 2) sum2 = TLanes.MultiplyAdd(Load(neighbours, 2), Load(coefficients, 2), sum2);
                if (width == 2) sum3 = TLanes.MultiplyAdd(Load(neighbours, 3), Load(coefficients, 3), sum3);
            }

            TLanes.Store(result, sum0);
            if (width <= 4) TLanes.Store(result + width, sum1);
            if (width == 2) TLanes.Store(result + (2 * width), sum2);
            if (width == 2) TLanes.Store(result + (3 * width), sum3);
            result += SliceRows;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void AddScalarTerms(
        SparseProduct matrix, PartStart start, PartStart end, double* operands, double* result)
    {
        Term* endTerm = matrix.ScalarTerms.Start + end.ScalarTerm;
        for (Term* term = matrix.ScalarTerms.Start + start.ScalarTerm; term < endTerm; term++)
            result[term->Row] += term->Coefficient * operands[term->Column];
    }

    /// <summary>Loads one of the vectors that make up eight doubles.</summary>
    [MethodImpl(Jit.Inline)]
    private static TLanes Load(double* eight, int vector) => TLanes.Load(eight + (vector * TLanes.Count));
}
