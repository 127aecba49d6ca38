<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hpz</groupId>
    <artifactId>hpz-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hpz-plot</artifactId>
  <description>Plots and reports of sets, results and trajectories.</description>

  <dependencies>
    <dependency>
      <groupId>org.hpz</groupId>
      <artifactId>hpz-reach</artifactId>
    </dependency>
    <dependency>
      <!-- For its font, Liberation Sans, and for FontBox, which reads it: plots need no font of the system's. -->
      <groupId>org.apache.pdfbox</groupId>
      <artifactId>pdfbox</artifactId>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
    </dependency>
  </dependencies>
</project>
