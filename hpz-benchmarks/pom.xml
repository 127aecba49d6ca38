<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hpz</groupId>
    <artifactId>hpz-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hpz-benchmarks</artifactId>
  <description>The benchmark suite, its runner and the JMH kernels.</description>

  <dependencies>
    <dependency>
      <groupId>org.hpz</groupId>
      <artifactId>hpz-reach</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
  </dependencies>
</project>
