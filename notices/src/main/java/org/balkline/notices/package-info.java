/**
 * Whatever bundles other people's libraries must carry their notices and licences. The build runs {@link
 * org.balkline.notices.Notices} on each bundle's class path, so a new dependency is either covered or stops the build.
 */
@NullMarked
package org.balkline.notices;

import org.jspecify.annotations.NullMarked;
