using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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
            Vector512.Narrow(doubles, doubles).GetLower().Store((float*)target);
        }
        else if (typeof(TLanes) == typeof(Lanes256<double>))
        {
            Vector256<double> doubles = BitCast<TLanes, Vector256<double>>(value);
            Vector256.Narrow(doubles, doubles).GetLower().Store((float*)target);
        }
        else
        {
            Vector128<double> doubles = BitCast<TLanes, Vector128<double>>(value);
            *(ulong*)target = Vector128.Narrow(doubles, doubles).AsUInt64().ToScalar();
        }
    }
}
