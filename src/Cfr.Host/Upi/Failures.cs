using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Upi;

/// <summary>Words errors for the client.</summary>
internal static class Failures
{
    /// <summary>One line on what went wrong. It has a fault's trace too, as no client reads standard error.</summary>
    public static string Describe(Exception error) => error switch
    {
        InputException => error.Message,
        OutOfMemoryException => "the memory ran out. Close other programs, or use a smaller tree.",
        _ when DiskError.Is(error) => DiskError.Describe(error),
        _ => $"this is a fault in Cfr. Please report it with this line. {error}",
    };
}
