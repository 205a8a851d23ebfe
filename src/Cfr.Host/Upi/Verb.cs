using Cfr.Common;

namespace Cfr.Host.Upi;

/// <summary>A command of the protocol.</summary>
/// <param name="Usage">
/// Its name and arguments, as in <c>go [N] [steps|seconds]</c>. One in brackets may be left out, and one that ends in
/// three dots may be repeated.
/// </param>
/// <param name="Answer">Gives the lines of the reply, or null for <c>NAME ok!</c>.</param>
internal sealed record Verb(string Usage, Func<Request, IEnumerable<string>?> Answer)
{
    /// <summary>In a usage, this stands for the rest of the line, in which quotes mean nothing.</summary>
    public const string FreeText = "[TEXT]";

    private readonly string[] parameters = Usage.Split(' ')[1..];

    public string Name => Usage.Split(' ')[0];

    /// <summary>A command that replies with no data.</summary>
    public static Verb Ok(string usage, Action<Request> act) => new(usage, request =>
    {
        act(request);
        return null;
    });

    public string[] Run(Request request)
    {
        if (parameters is not [FreeText]) RequireArguments(request);
        return Answer(request)?.ToArray() ?? [$"{Name} ok!"];
    }

    private void RequireArguments(Request request)
    {
        int given = request.Arguments.Length;
        int least = parameters.Count(parameter => parameter[0] != '[');
        bool repeats = Usage.EndsWith("...", StringComparison.Ordinal);
        if (given >= least && (given <= parameters.Length || repeats)) return;
        throw request.Refuse($"this cannot have {Printable.Count(given, "argument")}", $"Write {Usage}");
    }
}
