/**
 * What the readers of users' files share: decoding text as people save it, and errors that name a file and line.
 */
package dev.karush.formats;
