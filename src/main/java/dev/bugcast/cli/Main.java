package dev.bugcast.cli;

import dev.bugcast.cli.options.Terminal;

/** The entry point. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        // Java will not otherwise send a proxy its password when it tunnels https.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        if (args.length > 0 && args[0].equals("serve")) {
            System.getProperties().putIfAbsent("org.slf4j.simpleLogger.showDateTime", "true");
        }
        System.exit(RootCommand.run(Terminal.system(), args));
    }
}
