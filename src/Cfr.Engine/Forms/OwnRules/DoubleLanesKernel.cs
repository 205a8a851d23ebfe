using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Cfr.Engine.Simd;
using static System.Runtime.CompilerServices.Unsafe;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>Loads and stores a vector of doubles in a table of doubles or of floats.</summary>
internal static unsafe class DoubleLanesKernel<T, TLanes>
    where T : unmanaged
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    [MethodImpl(Jit.Inline)]
    public static TLanes Load(T* source)
    {
        if (typeof(T) == typeof(double)) return TLanes.Load((double*)source);
        if (typeof(TLanes) == typeof(Lanes512<double>))
        {
            Vector512<float> floats = Vector256.Load((float*)source).ToVector512Unsafe();
            return BitCast<Vector512<double>, TLanes>(Vector512.WidenLower(floats));
        }
        if (typeof(TLanes) == typeof(Lanes256<double>))
        {
            Vector256<float> floats = Vector128.Load((float*)source).ToVector256Unsafe();
            return BitCast<Vector256<double>, TLanes>(Vector256.WidenLower(floats));
        }
        Vector128<float> pair = Vector128.CreateScalarUnsafe(*(ulong*)source).AsSingle();
        return BitCast<Vector128<double>, TLanes>(Vector128.WidenLower(pair));
    }

    /// <summary>Stores a probability, as 0 where a float would be nearly subnormal. A NaN stays one.</summary>
    [MethodImpl(Jit.Inline)]
    public static void StoreProbability(T* target, TLanes probability)
    {
        if (typeof(T) == typeof(float))
        {
            var tiny = TLanes.All(RowMath<float, Lanes128<float>>.Tiny);
            probability = TLanes.UnlessGreater(tiny, probability, probability);
        }
        Store(target, probability);
    }

    [MethodImpl(Jit.Inline)]
    public static void Store(T* target, TLanes value)
    {
        if (typeof(T) == typeof(double))
        {
            TLanes.Store((double*)target, value);
        }
        else if (typeof(TLanes) == typeof(Lanes512<double>))
        {
            Vector512<double> doubles = BitCast<TLanes, Vector512<double>>(value);
            Vector256<float> floats = Avx512F.IsSupported
                ? Avx512F.ConvertToVector256Single(doubles)
                : Vector512.Narrow(doubles, doubles).GetLower();
            floats.Store((float*)target);
        }
        else if (typeof(TLanes) == typeof(Lanes256<double>))
        {
            Vector256<double> doubles = BitCast<TLanes, Vector256<double>>(value);
            Vector128<float> floats = Avx.IsSupported
                ? Avx.ConvertToVector128Single(doubles)
                : Vector256.Narrow(doubles, doubles).GetLower();
            floats.Store((float*)target);
        }
        else
        {
            Vector128<double> doubles = BitCast<TLanes, Vector128<double>>(value);
            *(ulong*)target = Vector128.Narrow(doubles, doubles).AsUInt64().ToScalar();
        }
    }
}
