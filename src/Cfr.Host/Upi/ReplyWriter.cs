using System.Globalization;
using Cfr.Common;
using Cfr.Engine;
using static System.FormattableString;

namespace Cfr.Host.Upi;

/// <summary>Writes replies and the solver's messages. Every line is made safe, since many hold users' text.</summary>
internal sealed class ReplyWriter(TextWriter output)
{
    /// <summary>The line that ends each reply, if the client has asked for one.</summary>
    public string? EndString { get; set; }

    /// <summary>Whether a script is running, which has one reply and so only one end string.</summary>
    public bool IsInScript { get; set; }

    /// <summary>Whether a script is running of which nothing is to be shown.</summary>
    public bool IsSilent { get; set; }

    /// <summary>Adding zero turns -0 into 0.</summary>
    public static string Number(double number) => (number + 0.0).ToString("G9", CultureInfo.InvariantCulture);

    public static string Row(IEnumerable<double> numbers) => string.Join(' ', numbers.Select(Number));

    public static string[] Results(Report report) =>
    [
        Invariant($"running time: {report.Seconds:0.000}"),
        Invariant($"EV OOP: {report.Values[0]:0.000###}"),
        Invariant($"EV IP: {report.Values[1]:0.000###}"),
        Invariant($"OOP's MES: {report.Values[0] + report.Gains[0]:0.000###}"),
        Invariant($"IP's MES: {report.Values[1] + report.Gains[1]:0.000###}"),
        Invariant($"Exploitable for: {report.Exploitability:0.000###}"),
    ];

    /// <summary>Writes lines that no end string follows.</summary>
    public void Tell(params IEnumerable<string> lines)
    {
        if (IsSilent) return;
        foreach (string line in lines)
            output.Write($"{Printable.Line(line)}\n");
        output.Flush();
    }

    public void Reply(IEnumerable<string> lines) =>
        Tell(EndString is null || IsInScript ? lines : lines.Append(EndString));

    /// <summary>A block needs an end string of its own, so there is none within a script's reply.</summary>
    public void Progress(Report report)
    {
        if (!IsInScript) Reply(["SOLVER:", .. Results(report)]);
    }
}
