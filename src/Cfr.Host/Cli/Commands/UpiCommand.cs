using System.CommandLine;
using System.Text;
using Cfr.Host.Upi;

namespace Cfr.Host.Cli;

internal sealed class UpiCommand(Terminal terminal)
{
    // A reply is flushed as a whole, and a row of 1,326 numbers fits in this.
    private const int BufferSize = 1 << 15;

    private readonly Option<string> installOption =
        Flags.Text("--install", "DIR", $"Write {Launcher.Name} there, a launcher that clients can start by its path");

    public static Command Create(Terminal terminal)
    {
        var upi = new UpiCommand(terminal);
        var command = new Command("upi", "Speak PioSOLVER's text protocol on standard input and output")
        {
            upi.installOption,
        };
        command.SetAction(upi.Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        if (parsed.GetValue(installOption) is { } folder)
        {
            terminal.Print([$"Wrote {Launcher.Install(folder)}. Give a client that path in place of PioSOLVER's."]);
            return;
        }

        // The protocol is UTF-8, whatever the console's code page. The input stays open, as a read may be under way.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var input = new StreamReader(Console.OpenStandardInput(), encoding, detectEncodingFromByteOrderMarks: false);
        using var output = new StreamWriter(terminal.OpenOut(), encoding, BufferSize, leaveOpen: true);
        using var session = new Session(output);
        session.Run(input);
    }
}
