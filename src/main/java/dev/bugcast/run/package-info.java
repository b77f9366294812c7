/** One project's night: sync, forecast and publish. Also the doctor, which checks what a night needs. */
@NullMarked
package dev.bugcast.run;

import org.jspecify.annotations.NullMarked;
